using PointMap.Compiler.Diagnostics;

namespace PointMap.Tests.Diagnostics;

public sealed class LimitTests
{
    private static readonly Dictionary<string, Func<string>> Inputs = new()
    {
        ["8 MB"] = () => "points:\n" + Repeat("# remark\n", 1_000_000),
        ["20,000 points"] = () => "points:\n" + string.Concat(Enumerable.Range(0, 20_001).Select(n => $"  P{n}: {{ type: bool }}\n")),
        ["16,000 characters"] = () => Point("rule", "1" + Repeat("+1", 8000)),
        ["128 levels"] = () => Point("spel", Repeat("(", 129) + "1" + Repeat(")", 129)),
        ["64 levels"] = () => "points: " + Repeat("[", 100_000),
        ["aliases"] = () => "a0: &a0 [x, x]\n" + string.Concat(Enumerable.Range(1, 60).Select(n => $"a{n}: &a{n} [*a{n - 1}, *a{n - 1}]\n")),
        ["262,144 array elements"] = () => "points:\n" + string.Concat(Enumerable.Range(0, 5000).Select(n => $"  P{n}: {{ holding: 0, type: int16, length: 65536 }}\n")),
        ["500,000 names"] = () => "points:\n  A: { type: bool }\n" + string.Concat(Enumerable.Range(0, 5000).Select(n => $"  P{n}: {{ spel: \"sum(group('^N'))\", nowarn: PMAP118 }}\n")),
        ["limit of 64"] = () => "metrics:\n  M0: { rule: COUNT(1) }\n" + string.Concat(Enumerable.Range(1, 500).Select(n => $"  M{n}: {{ rule: M{n - 1} }}\n")),
    };

    public static TheoryData<string> Limits => [.. Inputs.Keys];

    public static TheoryData<string, string, string> Nestings => new()
    {
        { "rule", "-(", ")" },
        { "rule", "CASE WHEN A > 0 THEN ", " END" },
        { "rule", "COALESCE(A / A, 1 + 2 * ", ")" },
        { "spel", "(A > 1 or A < 2 and true ? 1 : A + A * ", ")" },
        { "spel", "{A}.![", "][0]" },
        { "formula", "if(A, A, ", ")" },
        { "formula", "abs(", ").abs()" },
    };

    [Theory]
    [MemberData(nameof(Limits))]
    public void Input_past_a_limit_gets_one_diagnostic_that_names_it(string limit)
    {
        var diagnostic = Assert.Single(Project.Of(Inputs[limit]()).Result.Diagnostics);

        Assert.Equal(Rule.LimitExceeded, diagnostic.Rule);
        Assert.Contains(limit, diagnostic.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("{unit: b}, ")]
    [InlineData("a\\\"")]
    [InlineData(" ")]
    public void Long_lines_before_a_yaml_error_do_not_hold_up_its_report(string piece)
    {
        var lines = Repeat($"   {Repeat(piece, 15_000 / piece.Length)}b,\n", 190);

        Assert.Contains(Project.Of($"points:\n  A: [\n{lines}  B: }}").Result.Diagnostics, diagnostic => diagnostic.Rule == Rule.MalformedFile);
    }

    [Theory]
    [MemberData(nameof(Nestings))]
    public void Nesting_up_to_the_limit_compiles_and_far_past_it_is_refused(string language, string open, string close)
    {
        var depth = open == "-(" ? 64 : 128;

        Assert.NotEqual("null", Project.Of(Point(language, Repeat(open, depth - 1) + "A" + Repeat(close, depth - 1))).Create().Set("A", 1).At().Value("X"));
        Assert.Equal(Rule.LimitExceeded, Assert.Single(Project.Of(Point(language, Repeat(open, 300) + "A" + Repeat(close, 300))).Result.Diagnostics).Rule);
    }

    [Theory]
    [InlineData("rule", "A", "+A", "", "7001")]
    [InlineData("rule", "A IN (0", ",0", ",1)", "true")]
    [InlineData("map", "sum(A", ",A", ")", "7001")]
    public void An_expression_of_the_greatest_length_compiles_and_runs(string language, string start, string step, string end, string expected) =>
        Assert.Equal(expected, Project.Of(Point(language, start + Repeat(step, 7000) + end)).Create().Set("A", 1).At().Value("X"));

    [Fact]
    public void A_chain_of_15000_points_that_each_use_the_last_compiles_and_runs()
    {
        var chain = Enumerable.Range(1, 14_999).Reverse().Select(n => $"  P{n}: {{ rule: P{n - 1} + 1 }}\n");

        var device = Project.Of($"points:\n{string.Concat(chain)}  P0: {{ type: int32 }}").Create().Set("P0", 1).At();

        Assert.Equal("15000", device.Value("P14999"));
        Assert.True(device.HasSample(device.Point("P14999")));
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static string Point(string language, string expression) => $"points:\n  A: {{ type: float64 }}\n  X: {{ {Playground.Keys(language, expression)} }}";
}
