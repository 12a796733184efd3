namespace PointMap.History.Tests.Queries;

/// <summary>Virtual metrics that name the members of children.</summary>
public sealed class ChildMetricTests : QueryTestBase
{
    private const string Day = "2026-03-01";

    private readonly Node _node = new();
    private readonly Street _street = new();

    public ChildMetricTests()
    {
        _node.Add(_street);
        var small = _node.Add(new Roof { SourceId = "small" }, _street);
        var large = _node.Add(new Roof { SourceId = "large", Size = 30 }, _street);
        Store.Record(small, Noon.AddDays(-1), ("Energy", 100));
        Store.Record(small, Noon.AddDays(-1).AddMinutes(1), ("Energy", 105));
        Store.Record(small, Noon.AddMinutes(1), ("Ratio", 0.25), ("Light", 800), ("Energy", 115), ("State", """{"DELIVERY":0}"""));
        Store.Record(large, Noon.AddMinutes(2), ("Ratio", 1), ("Energy", 5000));
        Store.Record(small, Noon.AddMinutes(3), ("Ratio", 0.75), ("Energy", 125));
        Store.Record(large, Noon.AddMinutes(4), ("Ratio", 0.5), ("Energy", 5060), ("State", """{"DELIVERY":7}"""));
    }

    [Theory]
    [InlineData("Percent", "62.5")]
    [InlineData("Made", "85")]
    [InlineData("Yield", "2")]
    [InlineData("Size", "40")]
    [InlineData("Ratios", "1.25")]
    [InlineData("Weighted", "200")]
    [InlineData("Complete", "800")]
    [InlineData("Lit", "800.5")]
    [InlineData("Delivers", "7")]
    public void Children_are_combined_as_a_query_combines_devices(string metric, string expected) =>
        Assert.Equal(expected, Row(Ask([_street], metric, "D", Day)));

    [Fact]
    public void Combined_parents_pool_their_children()
    {
        var other = _node.Add(new Street { SourceId = "other" });
        Store.Record(_node.Add(new Roof { SourceId = "far" }, other), Noon, ("Ratio", 5), ("Light", 400));

        Assert.Equal("6.25 600", Row(Ask([_street, other], "Ratios Complete", "D", Day) with { Combine = true }));
    }

    [Fact]
    public void Without_children_there_is_no_value() =>
        Assert.Equal("- - -", Row(Ask([_node.Add(new Street { SourceId = "empty" })], "Percent Yield Ratios", "D", Day)));

    [Fact]
    public void A_live_window_gives_what_a_query_gives()
    {
        _street.CloseWindows(Noon.AddHours(1));

        Assert.Equal([0.625, 0.5, 1.75], [_street.LiveMean, _street.LiveLast, _street.LiveSum]);
        Assert.Equal("0.625 0.5 1.75", Row(Ask([_street], "LiveMean LiveLast LiveSum", "D", Day)));
    }
}
