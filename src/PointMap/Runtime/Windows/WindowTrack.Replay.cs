namespace PointMap.Runtime;

// For history, which replays stored evaluations through a copy of the device and hands the outcome to the live one.
internal sealed partial class WindowTrack
{
    /// <summary>
    /// Opens the window after a time, with what <paramref name="carryOver"/> puts into each aggregate's accumulator from
    /// before.
    /// </summary>
    public void StartAfter(long ticks, Action<AggregateInfo, Accumulator> carryOver)
    {
        var before = new WindowState(this);
        before.Begin(0, ticks, previous: null);
        for (var i = 0; i < Aggregates.Length; i++)
            carryOver(Aggregates[i], before.Accumulators[i]);
        var end = Grid.EndOf(ticks + 1, Zone);
        _windows.Push(this, Grid.StartOf(end, Zone), end, before);
    }

    /// <summary>Takes over the windows of a copy's track, which is of no use afterwards.</summary>
    public void Adopt(WindowTrack copy)
    {
        copy._windows.IsOpenReported = _windows.IsOpenReported;
        copy._windows.MoveTo(this);
        _windows = copy._windows;
        _childReach = Math.Max(_childReach, copy._childReach);
    }

    /// <summary>Raises the device's event with the results of a closed window, this track's or a copy's.</summary>
    public void Announce(MetricWindow results, bool isRevision)
    {
        var own = results.End == Latest.End || results.End.UtcTicks == Open.Start ? Latest : _revision;
        if (own != results)
            own.CopyFrom(results);
        own.IsRevision = isRevision;
        Device.Windows.Handlers.Raise(own);
    }
}
