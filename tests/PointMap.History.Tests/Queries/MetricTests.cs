namespace PointMap.History.Tests.Queries;

public sealed class MetricTests : QueryTestBase
{
    private const string Day = "2026-03-01";

    private readonly Site _site = new();
    private readonly Inverter _one = new() { SourceId = "inv/1" };
    private readonly Inverter _two = new() { SourceId = "inv/2", Capacity = 40 };

    public MetricTests()
    {
        var node = new Node();
        node.Add(_site);
        node.Add(_one, _site);
        node.Add(_two, _site);
    }

    [Theory]
    [InlineData(1, "1m", 1)]
    [InlineData(2, "1m", 1)]
    [InlineData(3, "5m", 5)]
    [InlineData(4, "15m", 15)]
    public void Every_function_agrees_with_reference_code_wherever_the_range_starts(int seed, string group, int minutes)
    {
        var (sensor, readings) = (new Sensor(), Reference.RandomReadings(seed, 120));
        readings.ForEach(reading => Store.Append(reading.Evaluate(sensor)));
        var names = string.Join(' ', Reference.Metrics([], Noon, Noon, isWindow: false).Keys);

        var whole = Store.Query(Ask([sensor], names, group, "2026-03-01 11:58:00", "2026-03-01 13:30:00"));
        Assert.Equal((90 / minutes) + (minutes == 1 ? 3 : 2), whole.Count);
        foreach (var row in whole.Concat(whole.SelectMany(row => Store.Query(Ask([sensor], names, group, row.Period)))))
        {
            var expected = Reference.Metrics(readings, row.Start, row.Start.AddMinutes(minutes), isWindow: false);
            Assert.All(expected, metric => Reference.AssertClose(metric.Value, row[metric.Key].Real, (metric.Key, row.Period)));
        }
    }

    [Fact]
    public void Comparisons_with_earlier_periods_give_the_documented_figures()
    {
        foreach (var (day, made) in new[] { ("2025-03-01", 20), ("2026-02-01", 25), ("2026-02-28", 40), (Day, 50) })
            Store.Record(_one, Utc(day), ("ActiveProduction", made));

        Assert.Equal(
            "125 10 25 250 30 150 200 25 100 5000",
            Row(Ask([_one], "Sequential SequentialGrowth SequentialRate Yearly YearlyGrowth YearlyRate Monthly MonthlyGrowth MonthlyRate Positive", "D", Day)));
    }

    [Fact]
    public void A_parent_ranges_over_its_childrens_rows_metrics_and_attributes()
    {
        Store.Record(_one, Noon, ("AcPower", 40), ("DcPower", 50), ("ActualProdLoss", 3), ("ActiveProduction", 5), ("Energy", 100), ("StateAttr", """{"DELIVERY":1}"""));
        Store.Record(_two, Noon, ("AcPower", 50), ("DcPower", 50), ("ActiveProduction", 8), ("Energy", 9000));
        Store.Record(_one, Noon.AddHours(1), ("ActiveProduction", 5), ("Energy", 101));
        Store.Record(_two, Noon.AddDays(1), ("AcPower", 50), ("DcPower", 40), ("Energy", 9020));

        Assert.Equal(
            ["2026-03-01 = 90 3 1 10 50 1", "2026-03-02 = - 0 0 - 50 20"],
            Rows(Ask([_site], "Efficiency Expected Delivered Best Capacity Energy", "D", Day, "2026-03-02")));
    }

    [Fact]
    public void Combining_takes_all_rows_and_sums_counters_and_attributes()
    {
        Store.Record(_one, Noon, ("ActiveProduction", 20), ("AcPower", 1), ("Energy", 100));
        Store.Record(_one, Noon.AddHours(1), ("AcPower", 2), ("Energy", 101));
        Store.Record(_two, Noon, ("ActiveProduction", 40), ("AcPower", 6), ("Energy", 9000));
        Store.Record(_two, Noon.AddHours(1), ("Energy", 9002));
        var query = Ask([_one, _two], "Yield SumOfYields AcPower Energy Capacity WindAPI@@WENL.PRODUCTION_ACTIVE", "D", Day);

        Assert.Equal(["2026-03-01 = 2 2 1.5 1 10 20", "2026-03-01 = 1 1 6 2 40 40"], Rows(query));
        Assert.Equal("1.2 3 3 3 50 60", Row(query with { Combine = true }));
    }

    [Fact]
    public void Devices_that_define_a_name_differently_are_not_combined()
    {
        var query = Ask([_one, _site], "Delivered", "D", Day);

        Assert.Equal(2, Store.Query(query).Count);
        Assert.Contains("define 'Delivered' differently", Assert.Throws<HistoryQueryException>(() => Store.Query(query with { Combine = true })).Message);
    }

    [Theory]
    [InlineData("Power", "Power")]
    [InlineData("Peak", "Power")]
    [InlineData("Rating", "Rating")]
    [InlineData("Headroom", "Rating")]
    [InlineData("Mode", "Mode")]
    [InlineData("Score", "Weighted")]
    public void Devices_are_not_combined_over_other_units_codes_or_inner_metrics(string asked, string unlike)
    {
        Device[] devices = [new Logger(), new OtherLogger()];
        foreach (var device in devices)
            Store.Record(device, Noon, ("Power", 1), ("Mode", 1), ("Pulses", 5));

        var refusal = Assert.Throws<HistoryQueryException>(() => Store.Query(Ask(devices, asked, "D", Day) with { Combine = true }));
        Assert.Contains($"define '{unlike}' differently", refusal.Message);
        Assert.Equal("10", Row(Ask(devices, "Total", "D", Day) with { Combine = true }));
    }

    [Fact]
    public void Points_use_their_aggregate_and_are_written_as_their_device_writes_them()
    {
        Store.Record(_one, Noon, ("Voltage", 230.1), ("Status", 0), ("StateAttr", """{"DELIVERY":0}"""), ("PowerSf", 1));
        Store.Record(_one, Noon.AddHours(1), ("Voltage", 229), ("Status", 1), ("StateAttr", """{"DELIVERY":2}"""), ("PowerSf", 2));

        Assert.Equal(
            """{"period":"2026-03-01","start":"2026-03-01T00:00:00Z","source":"inv/1","values":{"Voltage":230.1,"Status":"Running","StateAttr":"{\"DELIVERY\":2}","PowerSf":1.5,"Delivered":1}}""",
            Json(Store.Query(Ask([_one], "Voltage Status StateAttr PowerSf Delivered", "D", Day)).Single().WriteJson));
    }
}
