namespace PointMap.DataService.Tests;

public class OtherApiTests(Server server) : IClassFixture<Server>
{
    [Fact]
    public async Task Accumulative_points_are_the_totals_of_the_devices_own_today() => Assert.Equal(
        """{"a":{"Energy":30,"Production":30},"both":{"Energy":30,"Production":80}}""",
        (await server.DataAsync("accumulative-points", "mdmIds=a|a,b:both&pointIds=Energy,Production&timeGroup=D")).GetRawText());

    [Fact]
    public async Task Attributes_come_by_key_all_or_chosen()
    {
        Assert.Equal("""{"b":{"Capacity":30,"Roof":"east","Tracks":0}}""", (await server.DataAsync("attributes", "dimensionId=Inverter&keys=b")).GetRawText());
        var chosen = await server.DataAsync("attributes", "dimensionId=mdmId&keys=c,bus:1|2&fields=Roof");
        Assert.Equal(["west \"<&>\" 屋", null], chosen.EnumerateObject().Select(device => device.Value.EnumerateObject().Single().Value.GetString()));
    }

    [Fact]
    public async Task Records_show_every_published_point_with_its_held_value() => Assert.Equal(
        """
        {"recordFields":["mdmId","timestamp","ActiveProduction","Energy","Voltage","Status"],"items":[
        {"mdmId":"a","timestamp":"2024-05-01 02:00:00","ActiveProduction":20,"Energy":1030,"Voltage":230.1,"Status":"Running"},
        {"mdmId":"c","timestamp":"2024-05-01 03:00:00","ActiveProduction":5,"Energy":18446744073709551615,"Voltage":null,"Status":null}],
        "pagination":{"pageNo":1,"pageSize":1000,"totalSize":2}}
        """.ReplaceLineEndings(""),
        (await server.DataAsync("records", """{"filter":[[{"field":"timestamp","operator":">=","value":"2024-05-01 02:00:00"}]]}""")).GetRawText());

    [Fact]
    public async Task Pages_of_records_hold_each_one_once_and_one_past_the_end_is_empty()
    {
        List<string[]> pages = [];
        for (var number = 1; number <= 3; number++)
            pages.Add(await server.ItemsAsync("records", $$"""{"fields":"timestamp,mdmId","pageSize":1000,"pageNo":{{number}},"orderBy":[{"field":"timestamp","order":"DESC"},{"field":"mdmId","order":"DESC"}]}"""));

        Assert.Equal([1000, 586, 0], pages.Select(page => page.Length));
        Assert.Equal(pages.SelectMany(page => page).Distinct().OrderDescending(StringComparer.Ordinal), pages.SelectMany(page => page));
    }

    [Theory]
    [InlineData("""[[{"field":"mdmId","operator":"in","value":"b,c"}]]""", "50 5")]
    [InlineData("""[[{"field":"Status","operator":"==","value":"Running"},{"field":"Voltage","operator":"==","value":230.1}]]""", "10 20")]
    [InlineData("""[[{"field":"timestamp","operator":"<=","value":"2020-01-02"}],[{"field":"mdmId","operator":"==","value":"c"}]]""", "20200101 20200102 5")]
    [InlineData("""[[{"field":"Energy","operator":">","value":18446744073709551614}]]""", "5")]
    [InlineData("""[[{"field":"mdmId","operator":"in","value":["a,b","c"]}]]""", "5")]
    [InlineData("""[[{"field":"timestamp","operator":">=","value":"0001-01-01"},{"field":"timestamp","operator":"<=","value":"9999-12-31 23:59:59"},{"field":"mdmId","operator":"==","value":"c"}]]""", "5")]
    [InlineData("""[[{"field":"mdmId","operator":"==","value":"nobody"}]]""", "")]
    public async Task Records_are_filtered_by_fields_that_need_not_be_shown(string filter, string productions) =>
        Assert.Equal(productions, string.Join(' ', await server.ItemsAsync("records", $$"""{"fields":["ActiveProduction"],"filter":{{filter}}}""")));

    [Theory]
    [InlineData("==", "true")]
    [InlineData("==", "\"true\"")]
    [InlineData("in", "[true]")]
    [InlineData("!=", "\"false\"")]
    public async Task A_bool_is_filtered_by_its_words_too(string comparison, string value) => Assert.Equal(
        ["c 2024-05-01 03:00:00 1 5"],
        await server.ItemsAsync("metrics", $$"""{"mdmIds":"b,c","metrics":"Tracks,Production","timeGroup":"L","filter":[[{"field":"Tracks","operator":"{{comparison}}","value":{{value}}}]]}"""));

    [Fact]
    public async Task A_null_in_the_body_leaves_the_query_strings_value() =>
        Assert.Equal("""{"b":{"Capacity":30}}""", (await server.DataAsync("attributes", """{"orgId":null,"dimensionId":"mdmId","keys":"b","fields":"Capacity"}""")).GetRawText());

    [Fact]
    public async Task A_get_with_a_query_string_works_too()
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "attributes?orgId=o1&dimensionId=mdmId&keys=a&keys=b&fields=Capacity");
        using var response = await server.SendAsync(request);

        Assert.Equal("""{"code":0,"msg":"OK","data":{"a":{"Capacity":10},"b":{"Capacity":30}}}""", await response.Content.ReadAsStringAsync());
    }
}
