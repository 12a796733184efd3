namespace PointMap.Tool.Tests.Conformance;

/// <summary>The suites prove something only if their comparer can fail.</summary>
public sealed class ComparerTests
{
    private const string Query = """{"query":"q","rows":[{"period":"day","values":{"A":1}}]}""";

    private static readonly string[] Input = [Line(0), """{"time":"2026-03-01T10:02:00Z"}""", """{"query":{"id":"q"}}"""];
    private static readonly string[] Right = [Values(0, "1"), Window(1, "Avg", "2"), Window(1, "Max", "null"), Query];

    public static TheoryData<string, string> Additions { get; } = new()
    {
        { Values(0, "1"), "a repeated record" },
        { Window(1, "Avg", "2"), "a repeated record" },
        { Window(1, "Avg", "3"), "a repeated record" },
        { Query, "a repeated record" },
        { Values(1, "1"), "an extra record" },
        { Values(0, "1").Replace("meter", "other"), "an extra record" },
        { Window(2, "Avg", "null"), "an extra record" },
        { Window(1, "OfAnotherWindow", "2"), "an extra record" },
        { """{"query":"other","rows":[]}""", "an extra record" },
        { """{"hello":1}""", "an extra record" },
    };

    [Fact]
    public void The_expected_records_pass_in_any_order() =>
        Assert.Empty(ExpectedValues.Faults(Input, [.. Enumerable.Reverse(Right)], Right));

    [Theory]
    [MemberData(nameof(Additions))]
    public void One_record_too_many_fails(string record, string fault) =>
        Assert.Contains(fault, string.Join('\n', ExpectedValues.Faults(Input, Right, [record, .. Right])));

    [Fact]
    public void Any_missing_record_fails() =>
        Assert.All(Right, missing => Assert.Contains("got nothing", ExpectedValues.Faults(Input, Right, [.. Right.Except([missing])])[0]));

    [Fact]
    public void A_repeated_row_of_a_query_fails()
    {
        var doubled = Query.Replace("[", """[{"period":"day","values":{"A":1}},""");

        Assert.Equal(["query q row count: expected 1, got 2"], ExpectedValues.Faults([], [Query], [doubled]));
    }

    [Fact]
    public void Values_that_a_suite_does_not_list_must_still_follow_its_input()
    {
        Assert.Empty(ExpectedValues.Faults(Input, [Query], [Values(0, "1"), Query]));
        Assert.Single(ExpectedValues.Faults(Input, [Query], [Values(0, "1"), Values(1, "1"), Query]));
        Assert.Single(ExpectedValues.Faults(Input, [Query], [Query]));
    }

    [Theory]
    [InlineData("1", "2", true)]
    [InlineData("2", "2", false)]
    [InlineData("2", "1", false)]
    public void Late_data_may_revise_a_window_if_that_changes_it_to_the_expected_value(string first, string second, bool passes)
    {
        string[] actual = [Values(2, "1"), Window(1, "Avg", first), Window(1, "Avg", second), Values(0, "1")];

        Assert.Equal(passes, ExpectedValues.Faults([Line(2), Line(0)], [Window(1, "Avg", "2")], actual).Count == 0);
    }

    [Theory]
    [InlineData("1", "1.0000000001", false, true)]
    [InlineData("1", "1.0000000001", true, false)]
    [InlineData("1", "1.00000001", false, false)]
    [InlineData("9007199254740993", "9007199254740992", false, false)]
    [InlineData("0", "null", false, false)]
    [InlineData("1", "\"1\"", false, false)]
    [InlineData("[1,2]", "[1,2,3]", false, false)]
    public void Values_agree_within_the_tolerance_and_in_kind(string wanted, string got, bool isExact, bool passes)
    {
        var expected = isExact ? Values(0, wanted).Insert(1, "\"exact\":true,") : Values(0, wanted);

        Assert.Equal(passes, ExpectedValues.Faults([Line(0)], [expected], [Values(0, got)]).Count == 0);
    }

    [Fact]
    public void A_suite_that_expects_nothing_fails() => Assert.Single(ExpectedValues.Faults([], [], []));

    private static string Line(int minute) => $$$"""{"time":"2026-03-01T10:0{{{minute}}}:00Z","set":{"A":1}}""";

    private static string Values(int minute, string value) =>
        $$$"""{"time":"2026-03-01T10:0{{{minute}}}:00Z","source":"meter","values":{"A":{{{value}}}}}""";

    private static string Window(int minute, string name, string value) =>
        $$$"""{"time":"2026-03-01T10:0{{{minute}}}:00Z","source":"meter","metrics":{"{{{name}}}":{{{value}}}}}""";
}
