using System.Globalization;

namespace PointMap.Tool.Tests.Conformance;

public sealed class ConformanceTests
{
    private static readonly string Root = Path.Combine(AppContext.BaseDirectory, "conformance");

    public static TheoryData<string> ReplaySuites { get; } =
    [
        .. Directory.GetFiles(Root, "input.jsonl", SearchOption.AllDirectories)
            .Select(input => Path.GetFileName(Path.GetDirectoryName(input))!)
            .Order(),
    ];

    [Theory]
    [MemberData(nameof(ReplaySuites))]
    public Task A_suite_replays_to_its_expected_values(string suite) => ReplayAsync(suite, CultureInfo.InvariantCulture);

    [Theory]
    [MemberData(nameof(ReplaySuites))]
    public Task A_suite_gives_the_same_values_under_a_foreign_culture(string suite)
    {
        // Turkish has a dotless i and a decimal comma. Other cultures have this minus sign and time separator.
        var known = CultureInfo.GetCultures(CultureTypes.AllCultures);
        var culture = (CultureInfo)known.FirstOrDefault(candidate => candidate.Name == "tr-TR", CultureInfo.InvariantCulture).Clone();
        culture.NumberFormat.NumberDecimalSeparator = ",";
        culture.NumberFormat.NumberGroupSeparator = ".";
        culture.NumberFormat.NegativeSign = "\u2212";
        culture.DateTimeFormat.TimeSeparator = ".";
        return ReplayAsync(suite, culture);
    }

    [Fact]
    public async Task Check_reports_each_marked_mistake_and_no_other()
    {
        var folder = Path.Combine(Root, "mistakes");

        var run = await ToolRun.Of("check", folder);

        Assert.Equal(ExitCode.Failure, run.Code);
        AssertNone(MarkedMistakes.Faults(folder, run.Lines));
    }

    private static async Task ReplayAsync(string suite, CultureInfo culture)
    {
        // An async method's change of culture ends with it.
        CultureInfo.CurrentCulture = culture;
        var folder = Path.Combine(Root, suite);
        var input = Path.Combine(folder, "input.jsonl");
        var expected = await File.ReadAllLinesAsync(Path.Combine(folder, "expected.jsonl"));

        var run = (await ToolRun.Of("replay", folder, "--input", input)).Succeeded();

        AssertNone(ExpectedValues.Faults(await File.ReadAllLinesAsync(input), expected, run.Lines));
    }

    private static void AssertNone(List<string> faults) =>
        Assert.True(faults.Count == 0, $"{faults.Count} faults:\n{string.Join('\n', faults.Take(20))}");
}
