using PointMap.History.Storage;
using PointMap.Runtime;

namespace PointMap.History.Queries;

/// <summary>Some devices at their latest: each aggregate has just the last row of each device that gave it a value.</summary>
/// <param name="search">The query.</param>
/// <param name="devices">The devices.</param>
/// <param name="usesWindows">
/// Whether a metric with a window gives its latest closed one. Those of several devices cannot be combined.
/// </param>
internal sealed class LatestScope(LatestSearch search, QueriedDevice[] devices, bool usesWindows) : QueryScope(devices)
{
    public override long EndTicks => search.Ticks > 0 ? search.Ticks : search.Now;

    public override MetricScope? Shift(PeriodShift shift) => null;

    internal override Value Compute(Scratch scratch, MetricInfo metric)
    {
        if (!usesWindows || Devices is not [var queried])
            return base.Compute(scratch, metric);
        if (Array.Find(queried.LatestWindows, window => window.Has(metric)) is not { } latest)
            return base.Compute(scratch, metric);
        search.Ticks = Math.Max(search.Ticks, latest.End.UtcTicks);
        return Value.From(latest.GetValue(metric));
    }

    protected override QueryScope Over(QueriedDevice[] others) => new LatestScope(search, others, usesWindows);

    protected override (Accumulator, long)? PartOf(QueriedDevice rows, AggregateRequest request) =>
        request.Aggregate.Function < AggregateFunction.StateTime && search.Find(rows, request) is { } ticks
            ? (new PeriodAggregator(search.Snapshot, rows.Device, [request], reach: 0).Over(ticks, ticks + 1, request), ticks)
            : null;
}

/// <summary>Finds latest values, and keeps the latest of their times.</summary>
internal sealed class LatestSearch(Snapshot snapshot, long now)
{
    public Snapshot Snapshot => snapshot;

    public long Now => now;

    /// <summary>0 until something is found.</summary>
    public long Ticks { get; set; }

    /// <summary>Rows from long after both the clock and the live device's time are from a clock that was wrong.</summary>
    public long? Find(QueriedDevice rows, AggregateRequest request)
    {
        var before = rows.LatestTicks > 0 ? Math.Max(rows.LatestTicks, now) + TimeSpan.TicksPerDay : DateTime.MaxValue.Ticks + 1;
        var found = request.Feeds.Max(feed => new FeedReader(snapshot, rows.Device, request.Owner, feed).LastValue(before));
        Ticks = Math.Max(Ticks, found ?? 0);
        return found;
    }
}
