using System.Buffers;
using System.Text;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using PointMap.History;
using PointMap.Modbus;
using PointMap.Mqtt;
using PointMap.SolarIn;

namespace PointMap.Gateway.Tests;

/// <summary>A real host with a gateway, in a folder of its own. It can be stopped and started again.</summary>
public abstract class GatewayTest : IAsyncLifetime
{
    protected static readonly DateTimeOffset Noon = new(2026, 3, 1, 12, 0, 0, TimeSpan.Zero);

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("pointmap-");
    private readonly Dictionary<string, string?> _settings = [];
    private readonly List<ModbusSimulator> _simulators = [];
    private IHost? _host;
    private int _devices;

    protected GatewayTest() => Set("History", ("Path", PathOf("history.db")), ("FlushInterval", "10ms"));

    internal LogSink Logs { get; } = new();

    internal SettableClock Clock { get; } = new();

    protected IServiceProvider Services => _host!.Services;

    protected GatewayService Gateway => Services.GetRequiredService<GatewayService>();

    public virtual Task InitializeAsync() => Task.CompletedTask;

    public virtual async Task DisposeAsync()
    {
        await StopAsync();
        _simulators.ForEach(simulator => simulator.Dispose());
        _folder.Delete(recursive: true);
    }

    protected static string JsonOf(HistoryEntry entry)
    {
        var buffer = new ArrayBufferWriter<byte>();
        entry.WriteJson(buffer);
        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    protected static double? ValueOf(HistoryEntry entry, string point) => entry.GetValue(entry.Find(point)!).Real;

    protected string PathOf(string file) => Path.Combine(_folder.FullName, file);

    protected void Set(string section, params (string Key, string? Value)[] settings)
    {
        foreach (var (key, value) in settings)
            _settings[string.Join(':', new[] { "PointMap", section, key }.Where(part => part != ""))] = value;
    }

    protected void AddDevice(string source, string template, params (string Key, string? Value)[] settings) =>
        Set($"Devices:{_devices++}", [("Source", source), ("Template", template), .. settings]);

    /// <summary>A device that stores one entry without values at each start, and no more.</summary>
    protected void AddIdleDevice()
    {
        Clock.Set(DateTimeOffset.UtcNow.UtcDateTime.Date.AddHours(12));
        AddDevice("idle", "Note", ("Interval", "1d"));
    }

    /// <summary>An inverter with fixed readings on a simulated bus of its own.</summary>
    protected SimulatedDevice AddInverter(string source, int power, params (string Key, string? Value)[] settings)
    {
        _simulators.Add(new());
        var (bus, inverter) = ($"bus{_simulators.Count}", _simulators[^1].Add(Inverter.Definition, unit: 7));
        inverter.IsMoving = false;
        inverter.Set(Inverter.Points.Power, power);
        Set($"Buses:{bus}", ("Tcp", $"127.0.0.1:{_simulators[^1].ListenTcp().Port}"), ("Timeout", "60s"), ("MaxBackoff", "250ms"));
        AddDevice(source, "Inverter", [("Bus", bus), ("Unit", "7"), .. settings]);
        return inverter;
    }

    /// <summary>Stores notes with the numbers from 1, a second apart, before the gateway starts.</summary>
    protected void StoreNotes(int count, Func<int, string>? source = null, Func<int, string?>? text = null) => Store(history =>
    {
        for (var number = 1; number <= count; number++)
        {
            var note = new Note { SourceId = source?.Invoke(number) ?? "note", Number = number, Text = text?.Invoke(number) };
            note.Evaluate(Noon.AddSeconds(number));
            history.Append(note);
        }
    });

    protected void Store(Action<HistoryStore> fill)
    {
        using var history = HistoryStore.Open(PathOf("history.db"));
        fill(history);
    }

    protected async Task StartAsync(Action<GatewayBuilder>? configure = null)
    {
        await StopAsync();
        var builder = Host.CreateEmptyApplicationBuilder(new());
        builder.Configuration.AddInMemoryCollection(_settings);
        builder.Logging.SetMinimumLevel(LogLevel.Trace).AddProvider(Logs);
        builder.Services.AddSingleton<TimeProvider>(Clock);
        var gateway = builder.Services.AddPointMapGateway(builder.Configuration.GetSection("PointMap"))
            .AddTemplates(Inverter.Definition, Site.Definition, Note.Definition, Counter.Definition)
            .AddSolarIn()
            .AddMqtt();
        configure?.Invoke(gateway);
        var host = builder.Build();
        await host.StartAsync();
        _host = host;
    }

    protected Task StartAsync(params Destination[] destinations) =>
        StartAsync(gateway => Array.ForEach(destinations, destination => gateway.AddDestination(_ => destination)));

    protected async Task StopAsync()
    {
        using var host = Interlocked.Exchange(ref _host, null);
        await (host?.StopAsync() ?? Task.CompletedTask);
    }

    protected async Task<IReadOnlyList<string>> MistakesAsync() => (await Assert.ThrowsAsync<GatewayConfigurationException>(() => StartAsync())).Errors;

    protected List<HistoryEntry> Stored(string source, bool windows = false) =>
        [.. Gateway.History.Read(0, 100_000).Entries.Where(entry => entry.SourceId == source && entry.IsWindow == windows)];

    protected long CursorOf(string destination) => Gateway.History.GetCursor(destination).Position;

    protected async Task<HealthReportEntry> HealthAsync() => (await Services.GetRequiredService<HealthCheckService>().CheckHealthAsync()).Entries["pointmap"];

    /// <summary>The limit is only there to end a test that has failed.</summary>
    protected async Task UntilAsync(Func<bool> condition)
    {
        for (var limit = Environment.TickCount64 + 60_000; !condition(); await Task.Delay(10))
            Assert.True(Environment.TickCount64 < limit, $"It did not happen. The log ends:\n{string.Join('\n', Logs.Lines.TakeLast(10))}");
    }
}
