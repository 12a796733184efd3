using PointMap.History.Storage;
using PointMap.Runtime;

namespace PointMap.History.Queries;

/// <summary>Some devices at their latest: each aggregate has just the last row of each device that gave it a value.</summary>
internal sealed class LatestScope(LatestSearch search, Subject[] subjects) : QueryScope(subjects)
{
    public override long EndTicks => search.Ticks > 0 ? search.Ticks : search.Now;

    public override MetricScope? Shift(PeriodShift shift) => null;

    protected override QueryScope Over(Subject[] others) => new LatestScope(search, others);

    protected override (Accumulator, long)? PartOf(Subject rows, Need need) =>
        need.Aggregate.Function < AggregateFunction.StateTime && search.Find(rows, need) is { } ticks
            ? (new Tally(search.Snapshot, rows.Device, [need], reach: 0).Over(ticks, ticks + 1, need), ticks)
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
    public long? Find(Subject rows, Need need)
    {
        var before = rows.LatestTicks > 0 ? Math.Max(rows.LatestTicks, now) + TimeSpan.TicksPerDay : DateTime.MaxValue.Ticks + 1;
        var found = need.Feeds.Max(feed => new FeedReader(snapshot, rows.Device, need.Owner, feed).LastValue(before));
        Ticks = Math.Max(Ticks, found ?? 0);
        return found;
    }
}
