namespace PointMap.History.Tests.Windows;

public sealed class LateDataTests : IDisposable
{
    private readonly HistoryStore _store = HistoryStore.CreateTemporary(Manual);

    public void Dispose() => _store.Dispose();

    [Theory]
    [MemberData(nameof(WindowTests.Seeds), MemberType = typeof(WindowTests))]
    public void Readings_in_any_order_end_in_the_windows_that_they_give_in_order(int seed)
    {
        var (readings, log, random) = (Plant.RandomReadings(seed, 50), new WindowLog(), new Random(seed));
        var plant = new Plant(log, _store);
        foreach (var (index, reading) in readings.Select((entry, at) => (entry, Arrival: at + (random.Next(4) == 0 ? random.Next(60) : 0))).OrderBy(pair => pair.Arrival).Select(pair => pair.entry))
        {
            var sensor = plant.Sensors[index];
            if (reading.Time < sensor.Time)
                _store.AppendLate(sensor, reading.Time, reading.LoadInto);
            else
                _store.Append(reading.Evaluate(sensor));
        }

        plant.CloseWindows(readings[^1].Reading.Time.AddMinutes(2));
        log.AssertSameAs(Plant.Undisturbed(readings));
    }

    [Fact]
    public void Only_the_windows_that_change_are_reported_and_the_device_keeps_its_values()
    {
        var sensor = new Sensor();
        for (var step = 0; step <= 30; step++)
            _store.Record(sensor, Noon.AddSeconds(step * 20), ("X", 1));
        var log = new WindowLog(sensor);
        var scratch = _store.AppendLate(sensor, Noon.AddSeconds(130), late => late.X = 7);

        // The window after it changes too, since its growth looks back.
        Assert.Equal([(3, true), (4, true)], log.Reports.Select(report => (report.End.Minute, report.IsRevision)));
        Assert.Equal((10, -7), (log["Sum", Noon.AddMinutes(3)], log["Growth", Noon.AddMinutes(4)]));
        Assert.Equal((1, Noon.AddMinutes(10), 3, 14), (sensor.X, sensor.Time, sensor.Sum, scratch.Twice));
        _store.Flush();
        Assert.True(_store.ReadAll().Last().IsLate);
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(1, false)]
    public void Data_over_seven_days_old_is_stored_but_revises_nothing(int secondsOver, bool revises)
    {
        var clock = new Clock();
        _store.Record(clock, Noon.AddDays(-8), ("On", 1));
        _store.Record(clock, Noon, ("On", 1));
        var (log, time) = (new WindowLog(clock), Noon.AddDays(-7).AddSeconds(-secondsOver));
        _store.AppendLate(clock, time, late => late.On = 0);

        Assert.Equal(revises, log.Reports.Count > 0);
        Assert.Equal(0, _store.Query(new() { Devices = [clock], Metrics = ["On"], TimeGroup = TimeGroup.Raw, From = time.UtcDateTime, To = time.UtcDateTime }).Single()["On"].Real);
    }

    [Fact]
    public void A_batch_revises_each_window_once()
    {
        var sensor = new Sensor();
        _store.Record(sensor, Noon, ("X", 1));
        _store.Record(sensor, Noon.AddSeconds(70), ("X", 1));
        var log = new WindowLog(sensor);
        var scratches = _store.AppendLate(sensor, [(Noon.AddSeconds(20), late => late.Energy = 5), (Noon.AddSeconds(10), late => late.X = 3), (Noon.AddSeconds(30), late => late.X = 4)]);

        Assert.Equal(7, Assert.Single(log.Reports).Values["Sum"].Real);
        Assert.Equal([3, 3, 4], scratches.Select(scratch => scratch.X));
    }

    [Fact]
    public void The_scratch_instance_sees_its_own_past_and_other_devices_as_they_were()
    {
        var node = new Node();
        var (site, outside) = (node.Add(new Site()), node.Add(new Sensor { SourceId = "sensor/out" }));
        var inverter = node.Add(new Inverter(), site);
        for (var minute = 0; minute < 3; minute++)
        {
            _store.Record(outside, Noon.AddMinutes(minute), ("X", 20 + minute));
            _store.Record(inverter, Noon.AddMinutes(minute), ("AcPower", 10 + minute), ("Energy", 100 + minute), ("Capacity", 100 * (minute + 1)), ("PowerSf", -minute));
            _store.Record(site, Noon.AddMinutes(minute));
        }

        var late = _store.AppendLate(inverter, Noon.AddSeconds(90), scratch =>
        {
            (scratch.AcPower, scratch.Energy) = (50, 101.5);
            scratch.LoadRegisters(RegisterTable.Holding, 1, [0, 123]);
        });
        Assert.Equal((25, 39, 0.5, 21, 12.3), (late.Load, late.Step, late.Change, late.Outside, late.Power));
        Assert.Equal(11, _store.AppendLate(site, Noon.AddSeconds(80), _ => { }).Total);
    }

    [Fact]
    public void A_siblings_evaluation_that_is_not_yet_appended_stays_in_the_open_window()
    {
        var plant = new Plant(store: _store);
        _store.Record(plant.Sensors[0], Noon.AddSeconds(20), ("X", 1));
        new Reading(Noon.AddSeconds(30), HasX: true, X: 10, Energy: null).Evaluate(plant.Sensors[1]);
        _store.AppendLate(plant.Sensors[0], Noon.AddSeconds(10), late => late.X = 100);
        plant.CloseWindows(Noon.AddMinutes(1));

        Assert.Equal((111, 10), (plant.Line.Sum, plant.Sensors[1].Sum));
    }

    [Fact]
    public void An_evaluation_whose_window_was_closed_by_hand_revises_it_when_appended()
    {
        var sensor = new Sensor();
        _store.Record(sensor, Noon.AddSeconds(10), ("X", 1));
        sensor.CloseWindows(Noon.AddMinutes(5));
        var log = new WindowLog(sensor);
        foreach (var second in new[] { 20, 30, 40, 50 })
            _store.Record(sensor, Noon.AddSeconds(second), ("X", 2));

        Assert.Equal((9, 2), (log["Sum", Noon.AddMinutes(1)], sensor.Held));
        Assert.All(log.Reports, report => Assert.True(report.IsRevision));
    }

    [Fact]
    public void A_newer_time_or_a_loader_that_throws_stores_nothing()
    {
        var sensor = new Sensor();
        _store.Record(sensor, Noon, ("X", 1));

        Assert.Contains("Use Evaluate", Assert.Throws<ArgumentException>(() => _store.AppendLate(sensor, Noon.AddSeconds(1), _ => { })).Message);
        Assert.Throws<FormatException>(() => _store.AppendLate(sensor, Noon.AddSeconds(-1), _ => throw new FormatException()));
        Assert.Equal(1, _store.Flush());
    }
}
