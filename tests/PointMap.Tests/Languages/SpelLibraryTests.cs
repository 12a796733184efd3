namespace PointMap.Tests.Languages;

/// <summary>SolarNetwork's functions for dates, regular expressions and lists of sources. It is 10:00 UTC on Sunday, 1 March 2026.</summary>
public sealed class SpelLibraryTests
{
    private static readonly ExpressionCases Cases = new("spel", """
        date('2024-02-29') ==> "2024-02-29"
        date(stamp) ==> null
        date(stamp.substring(0, 10)).dayOfWeek.value ==> 7
        time('13:45') < time('13:45:01.5') ==> true
        time(s) ==> null
        timestamp('2024-11-21') ==> "2024-11-21T00:00:00Z"
        timestamp('2024-11-21T13:45:43') ==> "2024-11-21T13:45:43Z"
        timestamp('2024-11-21T13:45:43.250+13:00') ==> "2024-11-21T00:45:43.250Z"
        timestamp('2024-11-21T13:45Z') ==> "2024-11-21T13:45:00Z"
        timestamp(stamp) ==> "2024-03-31T02:30:00Z"
        timestamp(1744682976000) ==> "2025-04-15T02:09:36Z"
        timestamp(-1) ==> "1969-12-31T23:59:59.999Z"
        timestamp(big) ==> null
        timestamp(nodeMetadata('/pm/site/n')) ==> "1970-01-01T00:00:03Z"
        dateTz(0, 'Pacific/Auckland') ==> "1970-01-01T12:00+12:00[Pacific/Auckland]"
        startOfDay('Pacific/Honolulu') ==> "2026-03-01T00:00-10:00[Pacific/Honolulu]"
        startOfDay('Pacific/Kiritimati').dayOfMonth ==> 2
        epoch(date(1970, 1, 2)) ==> 86400000
        epochSecs(nowTz('Asia/Tokyo')) ==> 1772359200
        epoch(time('10:00')) ==> null
        dateFloor(date(2024, 8, 10, 13, 59, 59), 'PT15M') ==> "2024-08-10T13:45"
        dateFloor(timestamp(-1), 'PT1H') ==> "1969-12-31T23:00:00Z"
        dateFloor(nowTz('Asia/Kolkata'), 'PT4H') ==> "2026-03-01T13:30+05:30[Asia/Kolkata]"
        dateFloor(timestamp, 'P1D', 'Pacific/Auckland') ==> "2026-02-28T11:00:00Z"
        dateFloor(nowTz('Europe/Berlin'), 'P1W') ==> "2026-02-23T00:00+01:00[Europe/Berlin]"
        dateFloor(date(2024, 8, 10), 'P1M') ==> "2024-08-01"
        dateFloor(date(2024, 8, 10), 'P1Y') ==> "2024-01-01"
        dateFloor(now(), '-PT1H') ==> null
        formatDate(timestamp, 'HH:mm XXX', 'Pacific/Auckland') ==> "23:00 +13:00"
        formatDate(nowTz('Asia/Tokyo'), 'HH') ==> "10"
        formatDate(timestamp('2024-10-27T01:30Z'), 'HH:mm x', 'Europe/Berlin') ==> "02:30 +01"
        formatDate(date(2024, 8, 10), 'EEE d MMM') ==> "Sat 10 Aug"
        secondsBetween(date(2024, 1, 1), date(2024, 1, 2, 0, 1)) ==> 86460
        minutesBetween(time('10:00'), time('08:00:30')) ==> -119
        hoursBetween(dateTz(date(2024, 3, 31), 'CET'), dateTz(date(2024, 4, 1), 'CET')) ==> 23
        daysBetween(dateTz(date(2024, 3, 31), 'CET'), dateTz(date(2024, 4, 1), 'CET')) ==> 1
        daysBetween(date(2024, 1, 1, 12, 0), date(2024, 1, 3, 11, 0)) ==> 1
        secondsBetween(offset('kid/1', 1).timestamp, timestamp) ==> 2
        secondsBetween(offset('kid/1', 2)?.timestamp, timestamp) ==> null
        monthsBetween(date(2024, 4, 1), date(2024, 6, 16)) ==> 2.5
        monthsBetween(date(2024, 6, 16), date(2024, 4, 1)) ==> -2.5
        yearsBetween(date(2023, 1, 1), date(2024, 7, 2)) ==> 1.5
        durationBetween(timestamp(0), timestamp(90500)).toMinutes() ==> 1
        durationBetween(timestamp(500), timestamp(0)).seconds ==> -1
        datePlus(now(), durationBetween(time('01:00'), time('02:30'))) ==> "2026-03-01T11:30"
        regexMatches('foo/bar', '^foo/') ==> true
        regexMatches(noText, 'a*') ==> false
        regexReplace('thing/123', '^.*/(\d+)$', '$1') ==> "123"
        regexReplace('a=1, bb=22', '(\w+)=(\d+)', '$2:$1 [$0]') ==> "1:a [a=1], 22:bb [bb=22]"
        regexReplace('ab', '(x)?(a)|b', '($1$2\$$20)') ==> "(a$a0)($0)"
        regexReplace('aXa', 'a(?=X(a))', '$1$1') ==> "aaXa"
        regexReplace('abc', 'x*', '-') ==> "-a-b-c-"
        regexReplace('abc', 'b', '$' + i) ==> null
        t.replaceAll('(\w),', '$1$1') ==> "aabb,"
        numberValue('1e3') ==> 1000
        getInfoNumber('site', 'n') ==> 3000
        latestMatching({'kid/2', 'T', 'kid/?'}).![sourceId] ==> ["T","kid/1","kid/2"]
        offsetMatching({'kid/2'}, 1).![w] ==> [2]
        hasLatestMatching({'kid/8', 'kid/9'}) ==> false
        unfilteredLatest('kid/1').w ==> 20
        """);

    public static TheoryData<string> Expressions => Cases.Expressions;

    [Theory]
    [MemberData(nameof(Expressions))]
    public void An_expression_gives_its_value(string expression) => Cases.Check(expression);

    [Theory]
    [InlineData("date(«15 not a date|'2024-02-30'»)")]
    [InlineData("time(«15 time of day|'2024-02-01'»)")]
    [InlineData("timestamp(«15 not an instant|'noon'»)")]
    [InlineData("regexReplace('a', '(a)', «15 from 0 to 1|'$2'»)")]
    [InlineData("secondsBetween(now(), «12 dateTz|timestamp»)")]
    [InlineData("latestMatching({'T', «17 No template|'meter/*'»}).size()")]
    [InlineData("«10 offset(1)|localState»('a', 0) + 1")]
    [InlineData("«10 nodeTariffSchedule|tariffSchedule»('a').resolveTariff(now(), null).rates['price'].amount")]
    [InlineData("«9 offset(1).X|inputDiff» / 1000")]
    [InlineData("«9 a point of its own|regs»[0]")]
    public void What_cannot_work_is_an_error_that_names_the_nearest_thing(string expression) =>
        Diagnostics.Marked.Check(("T.device.yaml", $"points:\n  X: {{ spel: \"{expression}\" }}"));
}
