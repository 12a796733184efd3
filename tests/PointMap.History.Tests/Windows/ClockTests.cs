namespace PointMap.History.Tests.Windows;

public class ClockTests
{
    [Theory]
    [InlineData("2026-03-27 12:00:00", "2026-03-29 22:00:00", 23)]
    [InlineData("2026-10-23 12:00:00", "2026-10-25 23:00:00", 25)]
    public void A_day_is_as_long_as_daylight_saving_makes_it(string start, string dayEnd, int hours)
    {
        var log = RunEveryMinute(Utc(start), TimeSpan.FromDays(4));

        Assert.Equal((hours * 3600, hours * 60), (log["Daily", Utc(dayEnd)], log["DailyCount", Utc(dayEnd)]));
        Assert.All(log.Of("Quarter").Skip(1), report => Assert.Equal((15, 15), ((report.End - report.Start).TotalMinutes, report.Values["Quarter"].Real)));
        Assert.Equal(Utc(dayEnd), Assert.Single(log.Of("Weekly")).End);
    }

    [Theory]
    [InlineData("2026-03-27 12:00:00", "2026-03-28 01:30:00", "2026-03-29 01:30:00", "2026-03-30 00:30:00")]
    [InlineData("2026-10-23 12:00:00", "2026-10-24 00:30:00", "2026-10-25 00:30:00", "2026-10-26 01:30:00")]
    public void An_offset_moves_the_boundaries_and_a_skipped_or_repeated_one_comes_once(string start, params string[] ends)
    {
        var log = RunEveryMinute(Utc(start), TimeSpan.FromDays(3));

        Assert.Equal(ends.Select(Utc), log.Of("Shift").Select(report => report.End));
        Assert.Equal([3, 8, 13], log.Of("Shifted").Take(3).Select(report => report.End.Minute));
    }

    [Fact]
    public void An_instance_aligns_in_its_own_zone()
    {
        var clock = new Clock { TimeZone = TimeZoneInfo.FindSystemTimeZoneById("Asia/Kathmandu") };
        var log = new WindowLog(clock);
        Tick(clock, Noon);
        clock.CloseWindows(Noon.AddDays(1));

        Assert.Equal(Utc("2026-03-01 18:15:00"), Assert.Single(log.Of("Daily")).End);
    }

    [Theory]
    [InlineData("Europe/Berlin", "2026-03-29 01:00:00")]
    [InlineData("Europe/Berlin", "2026-10-25 01:00:00")]
    [InlineData("Australia/Lord_Howe", "2026-04-04 15:00:00")]
    [InlineData("Australia/Lord_Howe", "2026-10-03 15:30:00")]
    [InlineData("America/Santiago", "2026-09-06 04:00:00")]
    [InlineData("America/Havana", "2026-11-01 05:00:00")]
    [InlineData("Antarctica/Troll", "2026-03-29 01:00:00")]
    [InlineData("Antarctica/Troll", "2026-10-25 01:00:00")]
    public void Windows_of_any_length_tile_the_time_around_a_change_of_offset(string zoneName, string change)
    {
        var times = Enumerable.Range(-600, 1200).Select(step => Utc(change).AddSeconds(step * 30)).ToList();
        foreach (var (length, offset) in new[] { (1, 0), (7, 0), (15, 0), (45, 0), (60, 0), (60, 20), (61, 0), (90, 0), (120, 0), (120, 30), (360, 0), (1440, 0), (1440, 150), (10080, 0) })
        {
            var template = Template([], new MetricInfo("M", DataType.Bool, (_, _) => default) { Window = TimeSpan.FromMinutes(length), WindowOffset = TimeSpan.FromMinutes(offset) });
            var tiles = WindowsFrom(template, times[0], through: times[^1].AddMinutes(length + 120));
            Assert.Equal(tiles.SkipLast(1).Select(tile => tile.End), tiles.Skip(1).Select(tile => tile.Start));

            // A device that starts at any moment must fall in with them.
            foreach (var time in times)
            {
                var tile = tiles.Single(tile => tile.Start < time && time <= tile.End);
                Assert.True(WindowsFrom(template, time, tile.End).SequenceEqual([tile]), $"{length}m + {offset}m: {time:u} is not in {tile.Start:u} to {tile.End:u}");
            }
        }

        List<(DateTimeOffset Start, DateTimeOffset End)> WindowsFrom(DeviceInfo template, DateTimeOffset first, DateTimeOffset through)
        {
            var (device, windows) = (template.Create(), new List<(DateTimeOffset, DateTimeOffset)>());
            device.TimeZone = TimeZoneInfo.FindSystemTimeZoneById(zoneName);
            device.WindowClosed += window => windows.Add((window.Start, window.End));
            device.Evaluate(first);
            device.CloseWindows(through);
            return windows;
        }
    }

    [Fact]
    public void A_boot_in_1970_gives_no_flood_of_windows_and_no_held_time()
    {
        var sensor = new Sensor();
        var log = new WindowLog(sensor);
        Tick(sensor, DateTimeOffset.UnixEpoch.AddSeconds(5), Noon.AddSeconds(30), Noon.AddSeconds(70));

        Assert.Equal([DateTimeOffset.UnixEpoch.AddMinutes(1), Noon.AddMinutes(1)], log.Reports.Select(report => report.End));
        Assert.Equal((1, 30), (sensor.Count, sensor.StateTime));
    }

    [Fact]
    public void One_time_from_years_ahead_costs_the_open_window_nothing()
    {
        var sensor = new Sensor();
        var log = new WindowLog(sensor);
        Tick(sensor, Noon, Noon.AddSeconds(10), Noon.AddYears(10), Noon.AddSeconds(30), Noon.AddSeconds(70));

        Assert.Equal((2, 60), (log["Count", Noon.AddMinutes(1)], log["StateTime", Noon.AddMinutes(1)]));
        Assert.Equal([false, true], log.Reports.Where(report => report.End == Noon.AddMinutes(1)).Select(report => report.IsRevision));
    }

    [Fact]
    public void A_day_goes_on_after_the_clock_has_visited_1970()
    {
        var clock = new Clock();
        var log = new WindowLog(clock);
        Tick(clock, Noon, Noon.AddMinutes(1));
        Tick(clock, [.. Enumerable.Range(1, 5).Select(second => DateTimeOffset.UnixEpoch.AddSeconds(second))]);
        Tick(clock, Noon.AddMinutes(10), Noon.AddDays(1));

        Assert.Equal(3, log["DailyCount", Utc("2026-03-01 23:00:00")]);
    }

    [Fact]
    public void A_small_step_back_loses_no_sample_and_repeats_no_window()
    {
        var sensor = new Sensor();
        var log = new WindowLog(sensor);
        Tick(sensor, [.. new[] { 50, 65, 55, 58, 62, 125 }.Select(second => Noon.AddSeconds(second))]);

        Assert.Equal([(1, 1, 10), (2, 4, 60d)], log.Reports.Select(report => (report.End.Minute, (int)report.Values["Count"].Real!, report.Values["StateTime"].Real!.Value)));
    }

    [Fact]
    public void Windows_follow_a_clock_that_is_set_back_for_good()
    {
        var log = new WindowLog();
        var plant = new Plant(log);
        Tick(plant.Sensors[0], Noon.AddSeconds(10));
        Tick(plant.Sensors[0], [.. Enumerable.Range(1, 19).Select(step => Noon.AddHours(-1).AddSeconds(step * 10))]);

        Assert.Equal([1, 4, 6, 6], log.Of("Count").Select(report => report.Values["Count"].Real));
        Assert.Equal([1, 4, 6, 6], log.Of("Rows").Select(report => report.Values["Rows"].Real));
    }

    [Fact]
    public void One_child_in_1970_does_not_disturb_its_parent()
    {
        var log = new WindowLog();
        var plant = new Plant(log);
        for (var step = 1; step <= 13; step++)
        {
            Tick(plant.Sensors[0], Noon.AddSeconds(step * 10));
            Tick(plant.Sensors[1], DateTimeOffset.UnixEpoch.AddSeconds(step));
        }

        Assert.Equal([(1, 6), (2, 6)], log.Of("Rows").Select(report => (report.End.Minute, (int)report.Values["Rows"].Real!)));
        plant.Sensors[1].CloseWindows(DateTimeOffset.UnixEpoch.AddMinutes(1));
        Assert.Equal(13, plant.Sensors[1].Count);
    }

    [Fact]
    public void The_ends_of_the_calendar_do_not_throw()
    {
        var clock = new Clock();
        var log = new WindowLog(clock);
        Tick(clock, DateTimeOffset.MinValue.AddTicks(1), DateTimeOffset.MaxValue, Noon, Noon, Noon, Noon.AddDays(1));

        Assert.Equal(1, log["DailyCount", Utc("2026-03-01 23:00:00")]);
    }

    private static WindowLog RunEveryMinute(DateTimeOffset start, TimeSpan duration)
    {
        var clock = new Clock();
        var log = new WindowLog(clock);
        Tick(clock, [.. Enumerable.Range(0, (int)duration.TotalMinutes).Select(minute => start.AddMinutes(minute))]);
        return log;
    }

    private static void Tick(Device device, params DateTimeOffset[] times)
    {
        foreach (var time in times)
        {
            device.SetValue(device.Info.Points[0], 1);
            device.Evaluate(time);
        }
    }
}
