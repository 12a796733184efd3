using System.ComponentModel;

namespace PointMap.Runtime;

/// <summary>Evaluations of a node's devices, seen from the one that is under way.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Streams
{
    public static Text SourceIdOf(Frame frame) => Text.Of(frame.Device.SourceId);

    public static Frame? Own(Frame current, long offset) => Back(current, current.Device, offset);

    public static Frame? One(Frame current, SourceSelector source, long offset) =>
        current.Device.Matching(source) is [var device, ..] ? Back(current, device, offset) : null;

    public static ValueList Matching(Scratch scratch, Frame current, SourceSelector pattern, long offset) =>
        Collect(scratch, current, current.Device.Matching(pattern), offset);

    public static ValueList Children(Scratch scratch, Frame current, string group) =>
        Collect(scratch, current, current.Device.ChildrenIn(group), 0);

    private static ValueList Collect(Scratch scratch, Frame current, DeviceState[] devices, long offset)
    {
        var frames = scratch.NewList(devices.Length);
        var count = 0;
        foreach (var device in devices)
        {
            if (Back(current, device, offset) is { } frame)
            {
                frames.Set(count, Value.OfObject(frame));
                count++;
            }
        }

        return frames.Take(count);
    }

    /// <summary>The evaluation under way is not yet published, but it is its own device's latest.</summary>
    private static Frame? Back(Frame current, DeviceState device, long offset)
    {
        if (device != current.Device)
            return device.Published?.Back((int)offset);
        return offset == 0 ? current : device.Published?.Back((int)offset - 1);
    }
}
