namespace PointMap.Runtime;

/// <summary>Evaluations of a node's devices, seen from the one that is under way.</summary>
public static class Streams
{
    public static Text SourceIdOf(Frame frame) => Text.Of(frame.Device.SourceId);

    public static Frame? Own(Frame current, long offset) => Back(current, current.Device, offset);

    public static Frame? One(Frame current, SourceSelector source, long offset) =>
        Select(current.Device, source) is [var device, ..] ? Back(current, device, offset) : null;

    public static ValueList Matching(Scratch scratch, Frame current, SourceSelector pattern, long offset) =>
        Collect(scratch, current, Select(current.Device, pattern), offset);

    public static ValueList Children(Scratch scratch, Frame current, string group) => Collect(scratch, current, current.Device.ChildrenIn(group), 0);

    private static Device[] Select(Device device, SourceSelector selector) => device.Owner?.Matching(selector) ?? device.MatchingAlone(selector);

    private static ValueList Collect(Scratch scratch, Frame current, Device[] devices, long offset)
    {
        var (frames, count) = (scratch.NewList(devices.Length), 0);
        foreach (var device in devices)
        {
            if (Back(current, device, offset) is { } frame)
                frames.Set(count++, Value.OfObject(frame));
        }

        return frames.Take(count);
    }

    /// <summary>The evaluation under way is not yet published, but it is its own device's latest.</summary>
    private static Frame? Back(Frame current, Device device, long offset) =>
        device != current.Device ? device.Published?.Back((int)offset) : offset == 0 ? current : device.Published?.Back((int)offset - 1);
}
