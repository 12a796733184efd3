using PointMap.Runtime;

namespace PointMap.Serving;

/// <summary>A value and its scale factor, copied out of one evaluation.</summary>
internal readonly record struct Reading(RegisterCell Cell, PointValue Value, PointValue Factor)
{
    public static Reading Take(Frame frame, RegisterCell cell)
    {
        var point = cell.Point;
        var value = point.IsArray ? frame.Read(point.Index, cell.Element) : frame.Read(point.Index);

        // The frame's own text changes in place.
        if (value.Kind == PointValueKind.Text)
            value = value.ToString();
        var factor = point.ScaleFactor is { } name ? frame.Read(frame.Device.Info.Find(name)!.Index) : default;
        return new(cell, value, factor);
    }
}
