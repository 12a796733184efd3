using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using PointMap.History;

namespace PointMap.Gateway;

/// <summary>All that the configuration asks for, checked. Nothing is opened yet.</summary>
internal sealed class GatewayPlan
{
    private const long UsualMaxBytes = 1L << 30;

    /// <exception cref="GatewayConfigurationException">The settings have mistakes.</exception>
    public GatewayPlan(GatewayBuilder builder, IServiceProvider services, TimeProvider clock)
    {
        var root = new Settings(builder.Configuration, services.GetService<IHostEnvironment>()?.ContentRootPath ?? Environment.CurrentDirectory);
        Node = new Node { Info = NodeSettings.Read(root.Section("Node")) };
        (HistoryPath, HistoryOptions) = ReadHistory(root.Section("History"), clock);
        StopTimeout = root.Duration("StopTimeout", TimeSpan.Zero, TimeSpan.FromHours(1)) ?? TimeSpan.FromSeconds(5);

        var buses = BusSettings.Read(root.Section("Buses"), clock);
        var devices = new DeviceSettings(builder.Templates, buses, Node, Controls).Read(root);
        Buses = [.. buses.Values.OfType<Bus>()];
        Stations = [.. devices.Select(device => device.Station)];

        var setup = new DestinationSetup(root, [.. devices.Select(device => (device.Station.Device, device.Settings))], services);
        Destinations = [.. builder.Destinations.Select(create => create(setup)).OfType<Destination>()];
        foreach (var twins in Destinations.GroupBy(destination => destination.Name).Where(group => group.Count() > 1))
            root.Fail(null, $"two destinations are named '{twins.Key}', and would share a cursor.");
        root.ThrowIfInvalid();
        Warnings = root.Warnings;
    }

    public Node Node { get; }

    public ControlSet Controls { get; } = new();

    public string HistoryPath { get; }

    public HistoryOptions HistoryOptions { get; }

    public TimeSpan StopTimeout { get; }

    public IReadOnlyList<Bus> Buses { get; }

    public IReadOnlyList<Station> Stations { get; }

    public IReadOnlyList<Destination> Destinations { get; }

    public IReadOnlyList<string> Warnings { get; }

    private static (string Path, HistoryOptions Options) ReadHistory(Settings history, TimeProvider clock) => (
        history.FullPath(history.Required("Path", "the file to keep the history in, such as data/history.db") ?? ""),
        new HistoryOptions
        {
            MaxAge = history.Duration("MaxAge", TimeSpan.FromSeconds(1), TimeSpan.FromDays(36500)),
            MaxBytes = history.Integer("MaxBytes", 256 * 1024, long.MaxValue) ?? UsualMaxBytes,
            FlushInterval = history.Duration("FlushInterval", TimeSpan.FromMilliseconds(10), TimeSpan.FromHours(1)) ?? TimeSpan.FromSeconds(1),
            TimeProvider = clock,
        });
}

/// <summary>What a destination of this project is made from.</summary>
/// <param name="Root">The gateway's section, in which the destination has one of its own.</param>
/// <param name="Devices">Each device, with the section that a complaint about it belongs to.</param>
/// <param name="Services">The host's services.</param>
internal sealed record DestinationSetup(Settings Root, IReadOnlyList<(Device Device, Settings Settings)> Devices, IServiceProvider Services);
