namespace PointMap.DataService.Tests;

public class MetricsApiTests(Server server) : IClassFixture<Server>
{
    private const string Today = "timeGroup=D&startTime=2024-05-01&endTime=2024-05-01";

    [Theory]
    [InlineData("D", "2021-01-01", "2021-01-05", "2021-01-01 2021-01-01 2021-01-01", "2021-01-02 2021-01-02 2021-01-02", "2021-01-03 2021-01-03 2021-01-03", "2021-01-04 2021-01-04 2021-01-04", "2021-01-05 2021-01-05 2021-01-05")]
    [InlineData("M", "2021-01-05", "2021-02-05", "2021-01 2021-01-05 2021-01-31", "2021-02 2021-02-01 2021-02-05")]
    [InlineData("Y", "2020-01-05", "2021-02-05", "2020 2020-01-05 2020-12-31", "2021 2021-01-01 2021-02-05")]
    public async Task A_range_is_closed_at_both_ends_and_cuts_its_first_and_last_period(string group, string from, string to, params string[] periodsAndTheirDays) => Assert.Equal(
        periodsAndTheirDays.Select(period => period.Split(' ')).Select(parts => $"a {parts[0]} {Server.DaysFrom(parts[1], parts[2])}"),
        await server.ItemsAsync("metrics", $"mdmIds=a&metrics=Production&timeGroup={group}&startTime={from}+00:00:00&endTime={to}+00:00:00"));

    [Theory]
    [InlineData("Previous", "2024-03-27", "2024-03-31")]
    [InlineData("LastYear", "2023-04-01", "2023-04-05")]
    [InlineData("LastMonth", "2024-03-01", "2024-03-05")]
    public async Task The_first_five_days_of_april_are_compared_with_the_documented_days(string metric, string first, string last)
    {
        var request = $"mdmIds=a&metrics={metric}&startTime=2024-04-01+00:00:00&endTime=2024-04-05+00:00:00&timeGroup=";

        Assert.Equal([$"a 1970 {Server.DaysFrom(first, last)}"], await server.ItemsAsync("metrics", request + "T"));
        Assert.Equal(Enumerable.Range(0, 5).Select(n => $"a 2024-04-0{n + 1} {Server.DaysFrom(first, first) + n}"), await server.ItemsAsync("metrics", request + "D"));
    }

    [Theory]
    [InlineData("RAW 1m 5m 10m 15m 30m 60m H", "2024-05-01 03:00:00")]
    [InlineData("L", "2024-05-01 03:00:00")]
    [InlineData("D", "2024-05-01")]
    [InlineData("W", "2024-W18")]
    [InlineData("M", "2024-05")]
    [InlineData("Q", "2024-Q2")]
    [InlineData("Y", "2024")]
    [InlineData("T", "1970")]
    public async Task Every_time_group_has_its_format(string groups, string timestamp)
    {
        foreach (var group in groups.Split(' '))
            Assert.Equal([$"c {timestamp} 5"], await server.ItemsAsync("metrics", $"mdmIds=c&metrics=Production&timeGroup={group}&startTime=2024-05-01+03:00:00&endTime=2024-05-01+03:00:00"));
    }

    [Fact]
    public async Task A_json_body_gets_the_whole_documented_answer()
    {
        var (_, answer) = await server.PostAsync("metrics?", """{"orgId":"o1","mdmIds":["a"],"metrics":"Energy, Voltage,Status","timeGroup":"L","pageSize":10,"locale":"en-US"}""");

        Assert.Equal(
            """{"code":0,"msg":"OK","data":{"items":[{"mdmId":"a","timestamp":"2024-05-01 02:00:00","Energy":1030,"Voltage":230.1,"Status":"Running"}],"pagination":{"pageNo":1,"pageSize":10,"totalSize":1}}}""",
            answer.GetRawText());
    }

    [Fact]
    public async Task Groups_are_combined_and_odd_ids_are_not_taken_for_groups()
    {
        Assert.Equal(["roof 2024-05-01 80 2", "c 2024-05-01 5 0.5"], await server.ItemsAsync("metrics", $"mdmIds=a,b:roof|c&metrics=Production,Yield&{Today}"));
        Assert.Equal(["bus:1|2 2024-05-01 -"], await server.ItemsAsync("metrics", $"mdmIds=bus:1|2&metrics=Production&{Today}"));
    }

    [Fact]
    public async Task Dimensions_split_a_group_by_attributes_and_rollup_adds_subtotals()
    {
        Assert.Equal(
            ["all 2024-05-01 0 0 80", "all 2024-05-01 1 1 5", "all 2024-05-01 - - 85"],
            await server.ItemsAsync("metrics", $"mdmIds=a,b,c:all&metrics=Production&dimensions=Tracks&rollup=true&withDimensionName=true&{Today}"));
        Assert.Equal(
            ["both 2024-05-01 east 10 30", "both 2024-05-01 east 30 50", "both 2024-05-01 east - 80"],
            await server.ItemsAsync("metrics", $"mdmIds=a,b:both&metrics=Production&dimensions=Roof,Capacity&rollup=true&rollupDimensions=Capacity&{Today}"));
    }

    [Theory]
    [InlineData("""filter=[[{"field":"Production","operator":">=","value":30},{"field":"mdmId","operator":"!=","value":"b"}],[{"field":"Production","operator":"<","value":"6"}]]""", "a c")]
    [InlineData("""filter=[[{"field":"Production","operator":"in","value":"5.0,50"}]]""", "b c")]
    [InlineData("""orderBy=[{"field":"Production","order":"DESC"}]""", "b a c bus:1|2")]
    [InlineData("""orderBy=[{"field":"Production","order":"ASC"}]""", "c a b bus:1|2")]
    [InlineData("""orderBy=[{"field":"timestamp"},{"field":"mdmId","order":"desc"}]&pageSize=3&pageNo=2""", "a")]
    [InlineData("pageSize=2&pageNo=2", "c bus:1|2")]
    [InlineData("pageSize=2&pageNo=2147483647", "")]
    [InlineData("filter=[]&orderBy=[]", "a b c bus:1|2")]
    public async Task Items_are_filtered_ordered_and_paged(string parameters, string ids) =>
        Assert.Equal(ids, string.Join(' ', (await server.ItemsAsync("metrics", $"mdmIds=a,b,c,bus:1|2&metrics=Production&{Today}&{parameters}")).Select(item => item.Split(' ')[0])));
}
