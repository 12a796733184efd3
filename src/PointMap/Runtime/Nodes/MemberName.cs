namespace PointMap.Runtime;

/// <summary>A point or metric of devices whose class is not known. It remembers its place in each kind that it meets.</summary>
public sealed class MemberName(string name)
{
    private Place[] _places = [];

    internal string Name { get; } = name;

    /// <summary>The point's value in an evaluation; none if the device has no such point.</summary>
    public Value ValueIn(Frame frame) => PointIn(frame.Device.Info) is { } point ? Value.From(frame.Read(point.Index)) : default;

    public ValueList? ListIn(Scratch scratch, Frame frame) =>
        PointIn(frame.Device.Info) is { IsArray: true } point && frame.IsGood(point.Index) ? frame.Array(point.Index).ToList(scratch) : null;

    internal PointInfo? PointIn(DeviceInfo info) => PlaceIn(info).Point;

    internal MetricInfo? MetricIn(DeviceInfo info) => PlaceIn(info).Metric;

    private Place PlaceIn(DeviceInfo info)
    {
        var places = _places;
        foreach (var known in places)
        {
            if (known.Info == info)
                return known;
        }

        var place = new Place(info, info.Find(Name), info.FindMetric(Name));
        _places = [.. places, place];
        return place;
    }

    private sealed record Place(DeviceInfo Info, PointInfo? Point, MetricInfo? Metric);
}
