namespace PointMap.History.Tests.Queries;

public sealed class PeriodTests : QueryTestBase
{
    private readonly Inverter _inverter = new();

    [Theory]
    [InlineData("RAW", "2021-03-25 01:37:01")]
    [InlineData("1m", "2021-03-25 01:37:00")]
    [InlineData("5m", "2021-03-25 01:35:00")]
    [InlineData("10m", "2021-03-25 01:30:00")]
    [InlineData("15m", "2021-03-25 01:30:00")]
    [InlineData("30m", "2021-03-25 01:30:00")]
    [InlineData("H", "2021-03-25 01:00:00")]
    [InlineData("60m", "2021-03-25 01:00:00")]
    [InlineData("D", "2021-03-25")]
    [InlineData("W", "2021-W12")]
    [InlineData("M", "2021-03")]
    [InlineData("Q", "2021-Q1")]
    [InlineData("Y", "2021")]
    [InlineData("T", "1970")]
    [InlineData("L", "2021-03-25 01:37:01")]
    public void Each_group_labels_its_period_in_the_devices_zone(string group, string label)
    {
        _inverter.TimeZone = TimeZoneInfo.FindSystemTimeZoneById("Asia/Kathmandu");
        Store.Record(_inverter, Utc("2021-03-24 19:52:01"), ("ActiveProduction", 7));

        Assert.Equal([$"{label} = 7 7"], Rows(Ask([_inverter], "ActiveProduction Made", group, "2021-03-25 01:37:01")));
    }

    [Theory]
    [InlineData("Before", "D", "2024-04-01", "2024-04-05", "2024-03-27", "2024-03-27")]
    [InlineData("Before", "T", "2024-04-01", "2024-04-05", "2024-03-27", "2024-03-31")]
    [InlineData("TwoBefore", "T", "2024-04-01", "2024-04-05", "2024-03-22", "2024-03-26")]
    [InlineData("Before", "M", "2024-03-01", "2024-03-31", "2024-02-01", "2024-02-29")]
    [InlineData("Before", "Q", "2024-04-01", "2024-06-30", "2024-01-01", "2024-03-31")]
    [InlineData("Before", "W", "2024-03-01", "2024-03-31", "2024-01-30", "2024-02-01")]
    [InlineData("Before", "M", "2024-03-01", "2024-03-30", "2024-01-31", "2024-02-29")]
    [InlineData("LastMonth", "T", "2024-04-01", "2024-04-05", "2024-03-01", "2024-03-05")]
    [InlineData("LastMonth", "M", "2024-04-01", "2024-04-30", "2024-03-01", "2024-03-31")]
    [InlineData("LastMonth", "T", "2024-03-20", "2024-03-31", "2024-02-20", "2024-02-29")]
    [InlineData("LastMonth", "D", "2024-03-30", "2024-03-30", null, null)]
    [InlineData("LastYear", "T", "2024-04-01", "2024-04-05", "2023-04-01", "2023-04-05")]
    [InlineData("LastYear", "M", "2024-02-01", "2024-02-29", "2023-02-01", "2023-02-28")]
    [InlineData("LastYear", "D", "2024-02-29", "2024-02-29", null, null)]
    [InlineData("YearAgo", "T", "2024-04-01", "2024-04-05", "2023-04-01", "2023-04-05")]
    public void A_shift_compares_the_first_period_with_the_right_days(string metric, string group, string from, string to, string? first, string? last)
    {
        for (var day = Utc("2023-01-01"); day.Year < 2025; day = day.AddDays(1))
            Store.Record(_inverter, day, ("ActiveProduction", day.DayOfYear * day.Year));

        var expected = first is null ? null : (double?)Enumerable.Range(0, (Utc(last!) - Utc(first)).Days + 1).Select(n => Utc(first).AddDays(n)).Sum(day => day.DayOfYear * day.Year);
        Assert.Equal(expected, Store.Query(Ask([_inverter], metric, group, from, to))[0][metric].Real);
    }

    [Fact]
    public void Short_periods_shift_by_the_range_or_keep_their_time_of_day()
    {
        _inverter.TimeZone = TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin");
        foreach (var (time, value) in new[] { ("2026-03-29 00:30:00", 1), ("2026-03-29 01:30:00", 2), ("2026-04-28 20:30:00", 3), ("2026-04-28 22:30:00", 4) })
            Store.Record(_inverter, Utc(time), ("ActiveProduction", value));

        Assert.Equal(
            ["2026-04-29 01:00:00 = 3 1", "2026-04-29 02:00:00 = - -", "2026-04-29 03:00:00 = 4 2"],
            Rows(Ask([_inverter], "Before LastMonth", "H", "2026-04-29 01:59:59", "2026-04-29 03:00:00")));
    }

    [Fact]
    public void The_hour_that_repeats_has_two_rows_and_the_one_that_is_skipped_has_none()
    {
        _inverter.TimeZone = TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin");
        var autumn = Store.Query(Ask([_inverter], "Made", "H", "2026-10-25 01:00:00", "2026-10-25 03:00:00"));

        Assert.Equal([("01", 23), ("02", 0), ("02", 1), ("03", 2)], autumn.Select(row => (row.Period[11..13], row.Start.Hour)));
        Assert.Equal(["2026-03-29 01:00:00 = -", "2026-03-29 03:00:00 = -"], Rows(Ask([_inverter], "Made", "H", "2026-03-29 01:00:00", "2026-03-29 03:00:00")));
    }

    [Fact]
    public void Weeks_belong_to_their_iso_year_and_start_where_the_range_cuts_them()
    {
        var rows = Store.Query(Ask([_inverter], "Made", "W", "2021-01-01 18:00:00", "2021-01-04 00:00:00"));

        Assert.Equal([("2020-W53", Utc("2021-01-01")), ("2021-W01", Utc("2021-01-04"))], rows.Select(row => (row.Period, row.Start)));
    }

    [Fact]
    public void Combined_devices_each_have_their_own_days()
    {
        var tokyo = new Inverter { SourceId = "inv/2", TimeZone = TimeZoneInfo.FindSystemTimeZoneById("Asia/Tokyo") };
        Store.Record(_inverter, Utc("2026-03-01 20:00:00"), ("ActiveProduction", 1));
        Store.Record(tokyo, Utc("2026-03-01 20:00:00"), ("ActiveProduction", 2));

        Assert.Equal(["2026-03-01 = 1", "2026-03-02 = 2"], Rows(Ask([_inverter, tokyo], "Made", "D", "2026-03-01", "2026-03-02") with { Combine = true }));
    }

    [Fact]
    public void Raw_gives_samples_with_both_ends_and_no_held_values()
    {
        Store.Record(_inverter, Noon.AddSeconds(-1), ("Energy", 99));
        Store.Record(_inverter, Noon, ("Energy", 100), ("AcPower", 1));
        Store.Record(_inverter, Noon.AddSeconds(1), ("DcPower", 5));
        Store.Record(_inverter, Noon.AddSeconds(2), ("AcPower", 2));
        Store.Record(_inverter, Noon.AddSeconds(2), ("AcPower", 3));
        Store.Record(_inverter, Noon.AddSeconds(3), ("AcPower", 4));

        Assert.Equal(
            ["2026-03-01 12:00:00 = 100 1", "2026-03-01 12:00:02 = - 2", "2026-03-01 12:00:02 = - 3"],
            Rows(Ask([_inverter], "Energy AcPower", "RAW", "2026-03-01 12:00:00", "2026-03-01 12:00:02")));
    }

    [Fact]
    public void Latest_gives_each_last_good_value_under_the_latest_of_their_times()
    {
        var other = new Inverter { SourceId = "inv/2" };
        Assert.Empty(Rows(Ask([_inverter], "Energy", "L")));
        Store.Record(_inverter, Noon.AddYears(-3), ("Energy", 100), ("ActiveProduction", 30));
        Store.Record(_inverter, Noon.AddYears(10), ("AcPower", 99));
        Store.Record(_inverter, Noon, ("AcPower", 1));
        Store.Record(_inverter, Noon.AddSeconds(9), ("AcPower", default), ("DcPower", 1));
        Store.Record(other, Noon.AddSeconds(5), ("Energy", 50), ("AcPower", 2));

        Assert.Equal(["2026-03-01 12:00:00 = 100 1 3 -"], Rows(Ask([_inverter], "Energy AcPower Yield Before", "L")));
        Assert.Equal(["2026-03-01 12:00:05 = 150 1.5"], Rows(Ask([_inverter, other], "Energy AcPower", "L") with { Combine = true }));
    }

    [Fact]
    public void The_latest_of_a_windowed_metric_is_its_last_closed_window()
    {
        var sensor = new Sensor();
        foreach (var second in new[] { 10, 20, 70 })
            Store.Record(sensor, Noon.AddSeconds(second), ("X", 2));

        Assert.Equal(["2026-03-01 12:01:00 = 4 50"], Rows(Ask([sensor], "Sum StateTime", "L")));
    }

    [Fact]
    public void No_value_is_held_into_the_future()
    {
        var sensor = new Sensor();
        Store.Record(sensor, Time.GetUtcNow(), ("X", 2));
        Time.Advance(TimeSpan.FromHours(1));

        Assert.Equal(["2026-12-01 = 3600 2", "2026-12-02 = - -"], Rows(Ask([sensor], "StateTime Held", "D", "2026-12-01", "2026-12-02")));
    }

    [Theory]
    [InlineData("Mad", "D", "2026-03-01", "2026-03-02", "'Mad' is not a metric, point or attribute of Inverter")]
    [InlineData("Made Made", "D", "2026-03-01", "2026-03-02", "twice")]
    [InlineData("Strings", "D", "2026-03-01", "2026-03-02", "array")]
    [InlineData("Made", "D", null, null, "needs a start")]
    [InlineData("Made", "D", "2026-03-02", "2026-03-01", "after its end")]
    [InlineData("Made", "Y", "0001-01-01", "9999-12-31", "years")]
    [InlineData("Made", "1m", "1900-01-01", "8000-01-01", "more than 100 rows")]
    [InlineData("AcPower", "RAW", "2026-03-01", "2026-03-02", "more than 100 rows")]
    public void A_bad_query_is_refused_with_the_reason(string metrics, string group, string? from, string? to, string says)
    {
        for (var second = 0; second <= 100; second++)
            Store.Record(_inverter, Noon.AddSeconds(second), ("AcPower", 1));

        Assert.Contains(says, Assert.Throws<HistoryQueryException>(() => Store.Query(Ask([_inverter], metrics, group, from, to) with { MaxRows = 100 })).Message);
    }
}
