using PointMap.History.Format;
using PointMap.History.Storage;
using PointMap.Runtime;

namespace PointMap.History.Queries;

/// <summary>
/// One device's accumulators, moved from period to period over its stored rows. Periods that follow one another
/// take one pass and a fixed amount of memory; any other order is still right, but starts over.
/// </summary>
/// <param name="snapshot">The log.</param>
/// <param name="device">A copy of the device.</param>
/// <param name="needs">What to gather from the start.</param>
/// <param name="reach">How far past a period later ones are expected.</param>
internal sealed class Tally(Snapshot snapshot, Device device, IEnumerable<Need> needs, long reach)
{
    private readonly FrameLoader _loader = DeviceCopy.NewRowLoader(device);
    private readonly Scratch _scratch = new();
    private readonly List<Need> _needs = [.. needs];
    private Accumulator[] _accumulators = [];
    private Inlet[] _inlets = [];
    private RowStream? _rows;
    private long _start;
    private long _end;
    private long _horizon;

    /// <summary>The time of the last row that was taken.</summary>
    public long LatestRow { get; private set; }

    /// <summary>The accumulator over the rows from one time until before another. It is valid until the next period is asked for.</summary>
    public Accumulator Over(long start, long end, Need need)
    {
        var at = _needs.IndexOf(need);
        if (at < 0)
        {
            (at, _rows) = (_needs.Count, null);
            _needs.Add(need);
        }

        if (_rows is not null && (start, end) == (_start, _end))
            return _accumulators[at];
        if (_rows is null || start < _end || end > _horizon)
            Open(start, end);
        TakeRows(until: start);
        foreach (var accumulator in _accumulators)
            accumulator.Begin(start, accumulator);
        TakeRows(until: end);
        (_start, _end) = (start, end);
        LookAhead();
        return _accumulators[at];
    }

    private void Open(long start, long end)
    {
        _horizon = end + reach;
        _rows = new RowStream(snapshot, device.SourceId, start, _horizon);
        _accumulators = [.. _needs.Select(need => Accumulator.For(need.Aggregate.Function))];
        _inlets = [.. _needs.SelectMany((need, at) => need.Feeds.Select(feed => new Inlet(device.Info, need, feed, _accumulators[at])))];
        foreach (var inlet in _inlets.Where(inlet => inlet.Need.Aggregate.CarriesOver))
            new FeedReader(snapshot, device, inlet.Need.Owner, inlet.Feed).CarryOver(inlet.Accumulator, start);
    }

    private void TakeRows(long until)
    {
        var frame = _loader.Frame;
        for (var rows = _rows!; rows.Current is { } row && row.Ticks < until; rows.Advance())
        {
            _loader.Load(row);
            LatestRow = row.Ticks;
            foreach (var inlet in _inlets)
                inlet.Take(frame, _scratch);
        }
    }

    /// <summary>A linear average slopes toward the first sample after the period, which is nearly always the next row.</summary>
    private void LookAhead()
    {
        foreach (var inlet in _inlets)
        {
            if (inlet.Accumulator is not TimeAccumulator { AwaitsNext: true } linear || inlet.HasRunOut)
                continue;
            if (_rows!.Current is { } next)
                _loader.Load(next);
            if (_rows.Current is not null && inlet.Feed.IsSampledIn(_loader.Frame))
                linear.Foresee(_loader.Frame.Ticks, inlet.Feed.Compute(inlet.Need.Owner, _loader.Frame, _scratch));
            else
                inlet.HasRunOut = !new FeedReader(snapshot, device, inlet.Need.Owner, inlet.Feed).Foresee(linear, _end);
        }
    }
}
