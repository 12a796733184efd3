using PointMap.Runtime;

namespace PointMap.History.Replay;

/// <summary>The live devices whose windows of one grid depend on one another, each before its children. Use it under their lock.</summary>
internal sealed class Family
{
    private Family(Device root, WindowGrid grid) => (Grid, Members) = (grid, [.. Below(root, grid)]);

    public WindowGrid Grid { get; }

    public Device[] Members { get; }

    public IEnumerable<WindowTrack> Tracks => Members.Select(member => member.TrackOn(Grid)).OfType<WindowTrack>();

    public bool IsStarted => Tracks.Any(track => track.IsStarted);

    /// <summary>One for each grid whose windows take a device's evaluations.</summary>
    public static List<Family> AllOf(Device device) =>
    [
        .. device.Tracks.Concat((device.Parent?.Tracks ?? []).Where(track => track.UsesChildren))
            .DistinctBy(track => track.Grid)
            .Select(track => new Family(RootOf(track), track.Grid)),
    ];

    private static Device RootOf(WindowTrack track) => track.ParentTwin is { } twin ? RootOf(twin) : track.Device;

    private static IEnumerable<Device> Below(Device device, WindowGrid grid) =>
        (device.TrackOn(grid) is { UsesChildren: true } ? DeviceCopy.ChildrenOf(device) : []).SelectMany(child => Below(child, grid)).Prepend(device);
}
