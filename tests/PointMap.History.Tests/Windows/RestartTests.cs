namespace PointMap.History.Tests.Windows;

public sealed class RestartTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Restarts_at_any_moment_change_no_window_and_repeat_none(int seed)
    {
        var (readings, log) = (Plant.RandomReadings(seed, 60), new WindowLog());
        foreach (var run in readings.Chunk(13))
        {
            using var store = _folder.Open();
            var plant = new Plant(log, store);
            foreach (var (sensor, reading) in run)
                store.Append(reading.Evaluate(plant.Sensors[sensor]));
            if (run[^1] == readings[^1])
                plant.CloseWindows(readings[^1].Reading.Time.AddMinutes(2));
        }

        log.AssertSameAs(Plant.Undisturbed(readings));
        Assert.Distinct(log.Reports.Where(report => !report.IsRevision).Select(report => (report.Source, report.End)));
        using var stored = _folder.Open();
        Assert.Equal(
            log.Reports.Select(report => (report.Source, (DateTimeOffset?)report.Start, report.End, report.IsRevision, string.Join(' ', report.Values.Values))),
            stored.ReadAll().Where(entry => entry.IsWindow).Select(entry => (entry.SourceId, entry.WindowStart, entry.Time, entry.IsRevision, string.Join(' ', entry.Points.Select(point => entry.GetValue(point))))));
    }

    [Fact]
    public void A_window_that_was_stored_without_the_evaluation_that_closed_it_does_not_come_again()
    {
        using (var store = _folder.Open())
        {
            var sensor = new Plant(store: store).Sensors[0];
            store.Record(sensor, Noon.AddSeconds(30), ("X", 1));
            sensor.Evaluate(Noon.AddSeconds(70));
        }

        using var reopened = _folder.Open();
        var log = new WindowLog();
        var resumed = new Plant(log, reopened).Sensors[0];
        Assert.Equal((1, null), (resumed.Sum, resumed.X));
        reopened.Record(resumed, Noon.AddSeconds(130), ("X", 1));
        Assert.All(log.Reports, report => Assert.Equal(Noon.AddMinutes(2), report.End));
        Assert.Equal(60, resumed.StateTime);
    }

    [Fact]
    public void A_week_survives_a_restart_that_boots_in_1970()
    {
        using (var store = _folder.Open())
        {
            var clock = new Clock();
            for (var minute = 0; minute < 9000; minute++)
                store.Record(clock, Utc("2026-03-02 00:00:00").AddMinutes(minute), ("On", 1));
        }

        using var reopened = _folder.Open();
        var resumed = new Clock();
        reopened.Resume(resumed);
        for (var second = 1; second < 9; second++)
            reopened.Record(resumed, DateTimeOffset.UnixEpoch.AddSeconds(second), ("On", 1));
        reopened.Record(resumed, Utc("2026-03-08 12:00:00"), ("On", 1));
        resumed.CloseWindows(Utc("2026-03-09 00:00:00"));
        Assert.Equal(9001, resumed.Weekly);
    }

    [Fact]
    public void A_restart_after_the_clock_was_set_back_resumes_the_new_day()
    {
        using (var store = _folder.Open())
        {
            var clock = new Clock();
            clock.WindowClosed += window => store.Append(window);
            store.Record(clock, Noon.AddDays(3), ("On", 1));
            for (var minute = 0; minute < 5; minute++)
                store.Record(clock, Noon.AddMinutes(minute), ("On", 1));
        }

        using var reopened = _folder.Open();
        var resumed = new Clock();
        reopened.Resume(resumed);
        resumed.CloseWindows(Noon.AddDays(1));
        Assert.Equal(5, resumed.DailyCount);
    }

    [Fact]
    public void A_stored_window_gives_the_same_json()
    {
        using var store = _folder.Open();
        var (sensor, written) = (new Sensor(), new List<string>());
        sensor.WindowClosed += window =>
        {
            store.Append(window);
            written.Add(Json(window.WriteJson));
        };
        Reference.RandomReadings(7, 40).ForEach(reading => reading.Evaluate(sensor));
        store.Flush();

        Assert.NotEmpty(written);
        Assert.Equal(written, store.ReadAll().Select(entry => Json(entry.WriteJson)));
    }
}
