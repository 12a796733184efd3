using Microsoft.Extensions.Logging;
using PointMap.Runtime;

namespace PointMap.Gateway;

/// <summary>
/// Says when a counter without a <c>maxRate</c> stays below its high mark. One reading that was too high does that, and
/// nothing is counted until the counter has caught up with it.
/// </summary>
/// <param name="device">The counter's device.</param>
/// <param name="point">The counter.</param>
/// <param name="marks">With the mark that the history has.</param>
internal sealed class CounterWatch(Device device, PointInfo point, IncreaseAccumulator marks)
{
    private const int Patience = 3;

    private int _readingsBelow;

    public static IEnumerable<PointInfo> WatchedIn(DeviceInfo info) => info.Points.Where(point =>
        point is { Aggregate: PointAggregate.Increase, IsArray: false, Type: not (DataType.String or DataType.Bool) }
        && info.CounterOf(point).Usual.MaxRate is null);

    /// <summary>After each evaluation.</summary>
    public void Check(ILogger logger)
    {
        if (!device.HasSample(point) || device.GetValue(point).Real is not { } reading)
            return;
        marks.Rule = device.Info.CounterOf(point).In(device.CurrentFrame);
        marks.AddReal(device.CurrentFrame.Ticks, reading);
        var mark = marks.Mark?.Real ?? reading;
        var isBelow = mark - reading > (marks.Rule.Count * 1.5) + (Math.Abs(mark) * marks.Rule.Precision);
        _readingsBelow = isBelow ? Math.Min(_readingsBelow, Patience) + 1 : 0;
        if (_readingsBelow == Patience)
            logger.CounterBelowMark(point.Name, device.SourceId, reading, mark);
    }
}
