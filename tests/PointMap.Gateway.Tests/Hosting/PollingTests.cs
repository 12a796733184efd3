using System.Diagnostics.Metrics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using PointMap.History;
using PointMap.Modbus;

namespace PointMap.Gateway.Tests;

public sealed class PollingTests : GatewayTest
{
    public PollingTests() => Set("", ("Interval", "50ms"));

    [Fact]
    public async Task A_parent_sees_its_childrens_values_and_windows_of_the_same_scheduled_time()
    {
        AddDevice("site", "Site");
        AddInverter("inv/1", 1000, ("Parent", "site"));
        AddInverter("inv/2", 200, ("Parent", "site")).OnRequest = _ => SimulatedFault.Delay(TimeSpan.FromMilliseconds(Random.Shared.Next(80)));

        await StartAsync();
        await UntilAsync(() => Stored("site", windows: true).Count >= 2 && Stored("inv/2").Count > 0 && Stored("site").Any(site => site.Time >= Stored("inv/2")[0].Time));

        var log = Gateway.History.Read(0, 100_000).Entries;
        var readings = log.Where(entry => entry.SourceId != "site").ToList();
        Assert.All(log, entry => Assert.Equal(0, entry.Time.UtcTicks % (50 * TimeSpan.TicksPerMillisecond)));
        Assert.All(log.Where(entry => entry is { SourceId: "site", IsWindow: false }), site => Assert.Equal(
            readings.Where(reading => reading.Time <= site.Time).DistinctBy(reading => reading.SourceId).Sum(reading => ValueOf(reading, "Power")),
            ValueOf(site, "Total") ?? 0));
        Assert.All(log.Where(entry => entry.IsWindow), window =>
            Assert.Equal(readings.Count(reading => reading.Time > window.WindowStart && reading.Time <= window.Time), ValueOf(window, "Readings")));
    }

    [Theory]
    [InlineData("Udp", "true")]
    [InlineData("AsciiOverTcp", "false")]
    public async Task A_bus_polls_in_its_framing_and_asks_again_for_a_lost_reply(string framing, string lenient)
    {
        using var simulator = new ModbusSimulator();
        var inverter = simulator.Add(Inverter.Definition, unit: 1);
        var requests = 0;
        inverter.Set(Inverter.Points.Power, 1000);
        inverter.OnRequest = _ => ++requests == 1 ? SimulatedFault.Silence : default;
        var address = framing == "Udp" ? simulator.ListenUdp() : simulator.ListenAsciiOverTcp();
        Set("Buses:roof", (framing, address.ToString()), ("Timeout", "500ms"), ("Retries", "100"), ("Lenient", lenient));
        AddDevice("inv/1", "Inverter", ("Bus", "roof"));

        await StartAsync();
        await UntilAsync(() => Stored("inv/1").Count > 0);

        Assert.Equal(1000, ValueOf(Stored("inv/1")[0], "Power"));
    }

    [Fact]
    public async Task A_window_handler_that_throws_is_logged_once_a_run_and_costs_no_entry()
    {
        AddDevice("site", "Site");
        AddInverter("inv/1", 1000, ("Parent", "site"));
        await StartAsync();
        var failures = 0;

        Gateway.Node.Find("site")!.WindowClosed += _ => throw new InvalidOperationException($"{Interlocked.Increment(ref failures)}");
        await UntilAsync(() => Volatile.Read(ref failures) >= 1);

        // From here on windows end between two cycles, so that an evaluation closes them, and not the end of a cycle.
        await StopAsync();
        Set("", ("Interval", "73ms"));
        await StartAsync();
        Gateway.Node.Find("site")!.WindowClosed += _ => throw new InvalidOperationException($"{Interlocked.Increment(ref failures)}");
        var goal = Volatile.Read(ref failures) + 2;
        await UntilAsync(() => Volatile.Read(ref failures) >= goal && Stored("site", windows: true).Count >= 3);

        var windows = Stored("site", windows: true);
        var readings = Stored("inv/1");
        Assert.All(windows, window => Assert.Equal(
            readings.Count(reading => reading.Time > window.WindowStart && reading.Time <= window.Time), ValueOf(window, "Readings")));
        Assert.Equal(2, Logs.Count("A handler of WindowClosed failed"));
    }

    [Fact]
    public async Task A_bus_that_hangs_does_not_hold_back_another_and_its_cut_poll_is_not_stored()
    {
        AddDevice("site", "Site");
        AddInverter("inv/1", 1000, ("Parent", "site"));
        AddInverter("inv/2", 200, ("Parent", "site")).OnRequest = _ => SimulatedFault.Silence;

        await StartAsync();
        await UntilAsync(() => Stored("inv/1").Count >= 5);
        await StopAsync();

        Store(history => Assert.DoesNotContain(history.Read(0, 100_000).Entries, entry => entry.SourceId == "inv/2"));
        Assert.Equal(1, Logs.Count("polls: its bus cannot keep up"));
    }

    [Fact]
    public async Task A_failing_device_is_stored_as_bad_and_reported_once_until_it_recovers()
    {
        var inverter = AddInverter("inv/1", 1000);
        inverter.OnRequest = _ => SimulatedFault.ExceptionReply(4);

        await StartAsync();
        await UntilAsync(() => Stored("inv/1").Count >= 3);
        var whileFailing = await HealthAsync();
        inverter.OnRequest = null;
        await UntilAsync(() => ValueOf(Stored("inv/1")[^1], "Power") == 1000);

        var first = Stored("inv/1")[0];
        Assert.Equal(Quality.Bad, first.GetQuality(first.Find("Power")!));
        Assert.Equal(HealthStatus.Degraded, whileFailing.Status);
        Assert.Contains("Polling inv/1 fails", whileFailing.Description, StringComparison.Ordinal);
        Assert.Equal((1, 1), (Logs.Count("Warning: Polling inv/1 fails"), Logs.Count("Polling inv/1 works again")));
        Assert.Equal(HealthStatus.Healthy, (await HealthAsync()).Status);
    }

    [Fact]
    public async Task Each_device_keeps_its_own_interval_and_a_long_one_starts_at_once()
    {
        AddIdleDevice();
        AddDevice("quick", "Note");

        await StartAsync();
        await UntilAsync(() => Stored("quick").Count >= 5 && Stored("idle").Count > 0);

        Assert.Single(Stored("idle"));
    }

    [Theory]
    [InlineData(-3, "The clock was set back")]
    [InlineData(3, "polls: its bus cannot keep up with an interval of 50ms, or the clock leapt")]
    public async Task Polling_follows_a_clock_that_is_set(int hours, string warning)
    {
        AddDevice("note", "Note");
        await StartAsync();
        await UntilAsync(() => Stored("note").Count > 0);

        Clock.Shift(TimeSpan.FromHours(hours));
        await UntilAsync(() => (Stored("note")[^1].Time - Clock.GetUtcNow()).Duration() < TimeSpan.FromHours(1));

        Assert.Equal(1, Logs.Count(warning));
        Assert.InRange(Stored("note").Count, 2, 10_000);
    }

    [Fact]
    public async Task A_window_that_spans_a_restart_is_whole_and_is_stored_once()
    {
        AddDevice("c", "Counter");
        Task StartCountingAsync() => StartAsync(gateway => gateway.BeforeEvaluate<Counter>(counter => counter.Number = 1));
        Clock.Set(Noon.AddMinutes(10));
        await StartCountingAsync();
        await UntilAsync(() => Stored("c").Count >= 3);

        await StartCountingAsync();
        var before = Stored("c").Count;
        await UntilAsync(() => Stored("c").Count >= before + 2);
        Clock.Shift(TimeSpan.FromHours(1));
        await UntilAsync(() => Stored("c", windows: true).Count > 0);
        await StartCountingAsync();
        before = Stored("c").Count;
        await UntilAsync(() => Stored("c").Count > before);

        var window = Assert.Single(Stored("c", windows: true));
        Assert.Equal(Stored("c").Count(entry => entry.Time <= window.Time), ValueOf(window, "Hourly"));
    }

    [Fact]
    public async Task The_application_sets_points_and_its_failure_leaves_none_stale()
    {
        AddInverter("inv/1", 1000);
        var calls = 0;

        await StartAsync(gateway => gateway.BeforeEvaluate<Inverter>(inverter => inverter.Cloud = ++calls == 1 ? inverter.Power : throw new InvalidOperationException("No sky.")));
        await UntilAsync(() => Stored("inv/1").Count >= 3);

        Assert.Equal([1000, null, null], Stored("inv/1").Take(3).Select(entry => ValueOf(entry, "Cloud")));
        Assert.Equal(1, Logs.Count("No sky."));
    }

    [Fact]
    public async Task The_meter_counts_what_the_history_holds()
    {
        AddInverter("inv/1", 1000);
        Dictionary<string, long> totals = [];
        using var listener = new MeterListener();
        listener.SetMeasurementEventCallback<long>((instrument, value, _, _) =>
        {
            lock (totals)
                totals[instrument.Name] = totals.GetValueOrDefault(instrument.Name) + value;
        });

        await StartAsync(gateway => gateway.AddDestination(services =>
        {
            var factory = services.GetRequiredService<IMeterFactory>();
            listener.InstrumentPublished = (instrument, _) => (instrument.Meter.Scope == factory ? listener : null)?.EnableMeasurementEvents(instrument);
            listener.Start();
            return new FakeDestination();
        }));
        await UntilAsync(() => Stored("inv/1").Count >= 3);
        await StopAsync();

        using var history = HistoryStore.Open(PathOf("history.db"));
        Assert.All(["pointmap.polls", "pointmap.entries.stored", "pointmap.entries.delivered"], name => Assert.Equal(history.DurablePosition, totals[name]));
    }
}
