namespace PointMap.Tests.Diagnostics;

public sealed class ZoneWarningTests
{
    [Theory]
    [InlineData("spel", "«125 now('Pacific/Auckland')|now»().hour")]
    [InlineData("spel", "«125 today('Pacific/Auckland')|today»()")]
    [InlineData("spel", "«125 nowTz(|nowTz»()")]
    [InlineData("spel", "«125 startOfDay(|startOfDay»()")]
    [InlineData("spel", "timestamp.«125 dateTz(t, 'Pacific/Auckland')|hour»")]
    [InlineData("spel", "«125 formatDate(t, pattern, 'Pacific/Auckland')|formatDate»(timestamp, 'HH')")]
    [InlineData("spel", "«125 dateTz|epoch»(date(2024, 1, 1))")]
    [InlineData("spel", "«125 dateFloor|dateFloor»(timestamp, 'P1D')")]
    [InlineData("spel", "«125 dateTruncate|dateTruncate»(timestamp, 'days')")]
    [InlineData("spel", "«125 timestamp|timestamp»('2024-01-01T10:00')")]
    [InlineData("spel", "«125 now('Pacific/Auckland')|resolveNodeTariffScheduleRate»('/pm/t')")]
    [InlineData("formula", "«125 localtime(seconds, 'Pacific/Auckland')|localtime»(now()).hour()")]
    [InlineData("formula", "«125 mktime|mktime»(2024, 1, 1)")]
    [InlineData("spel", "now('UTC').hour + now(node.zone).hour + timestamp.minute")]
    [InlineData("spel", "epoch(dateFloor(timestamp(nowTz('CET')), 'PT15M')) + epoch(timestamp('2024-01-01T10:00Z'))")]
    [InlineData("rule", "HOUR(CURRENT_TIMESTAMP)")]
    public void Beside_a_zone_a_function_that_falls_back_on_utc_says_so(string language, string expression) =>
        Marked.Check(("T.device.yaml", $"timeZone: Pacific/Auckland\npoints:\n  X: {{ {language}: \"{expression}\" }}"));

    [Theory]
    [InlineData("")]
    [InlineData("timeZone: UTC\n")]
    public void Without_another_zone_there_is_no_warning(string zone) =>
        Marked.Check(("T.device.yaml", zone + "points:\n  X: { spel: now().hour }"));

    [Fact]
    public void The_value_is_still_that_in_utc() =>
        Assert.Equal("10", Project.Of("timeZone: Pacific/Auckland\npoints:\n  X: { spel: now().hour }").Create().At().Value("X"));
}
