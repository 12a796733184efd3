namespace PointMap.History.Tests.Windows;

/// <summary>A handler's exception comes after the work, and changes nothing of it.</summary>
public sealed class HandlerFailureTests : IDisposable
{
    private readonly HistoryStore _store = HistoryStore.CreateTemporary(Manual);

    public void Dispose() => _store.Dispose();

    [Theory]
    [MemberData(nameof(WindowTests.Seeds), MemberType = typeof(WindowTests))]
    public void Every_window_of_a_family_is_whole_for_the_other_handlers(int seed)
    {
        var readings = Plant.RandomReadings(seed, 50);
        var plant = new Plant();
        var log = new WindowLog();
        var random = new Random(seed);
        HandlerException? first = null;
        foreach (var device in plant.Node.Devices)
        {
            device.WindowClosed += _ =>
            {
                if (random.Next(3) > 0)
                    return;
                var error = new HandlerException();
                first ??= error;
                throw error;
            };
            log.Watch(device);
        }

        var failures = 0;
        foreach (var (sensor, reading) in readings)
            ThrowsTheFirst(() => reading.Evaluate(plant.Sensors[sensor]));
        foreach (var device in plant.Node.Devices)
            ThrowsTheFirst(() => device.CloseWindows(readings[^1].Reading.Time.AddMinutes(2)));

        var undisturbed = Plant.Undisturbed(readings);
        log.AssertSameAs(undisturbed);
        Assert.Equal(undisturbed.Reports.Count, log.Reports.Count);
        Assert.NotEqual(0, failures);

        void ThrowsTheFirst(Action work)
        {
            first = null;
            var thrown = Record.Exception(work);
            Assert.Same(first, thrown);
            failures += thrown is null ? 0 : 1;
        }
    }

    [Fact]
    public void Late_data_revises_every_window_before_the_exception()
    {
        var plant = new Plant(store: _store);
        var sensor = plant.Sensors[0];
        _store.Record(sensor, Noon.AddSeconds(20), ("X", 1));
        _store.Record(sensor, Noon.AddSeconds(70), ("X", 1));
        FailEverywhere(plant);

        Assert.Throws<HandlerException>(() => _store.AppendLate(sensor, Noon.AddSeconds(10), late => late.X = 100));

        Assert.Equal((101, 101), (sensor.Sum, plant.Line.Sum));
    }

    [Fact]
    public void An_evaluation_that_missed_its_window_revises_every_window_before_the_exception()
    {
        var plant = new Plant(store: _store);
        var sensor = plant.Sensors[0];
        _store.Record(sensor, Noon.AddSeconds(20), ("X", 1));
        plant.CloseWindows(Noon.AddMinutes(1));
        sensor.X = 100;
        sensor.Evaluate(Noon.AddSeconds(30));
        FailEverywhere(plant);

        Assert.Throws<HandlerException>(() => _store.Append(sensor));

        Assert.Equal((101, 101), (sensor.Sum, plant.Line.Sum));
    }

    [Fact]
    public void A_call_from_within_a_handler_does_not_throw_another_handlers_exception()
    {
        var sensor = new Sensor();
        var other = new Sensor();
        List<Exception?> inner = [];
        sensor.WindowClosed += Fail;
        sensor.WindowClosed += window => inner.Add(Record.Exception(() => other.Evaluate(window.End)));
        sensor.Evaluate(Noon.AddSeconds(10));

        Assert.Throws<HandlerException>(() => sensor.CloseWindows(Noon.AddMinutes(2)));
        sensor.WindowClosed -= Fail;
        sensor.CloseWindows(Noon.AddMinutes(3));

        Assert.Equal([null, null, null], inner);
    }

    private static void Fail(MetricWindow window) => throw new HandlerException();

    private static void FailEverywhere(Plant plant)
    {
        foreach (var device in plant.Node.Devices)
            device.WindowClosed += Fail;
    }

    private sealed class HandlerException : Exception;
}
