using PointMap.History.Storage;
using PointMap.Runtime;

namespace PointMap.History.Queries;

/// <summary>What all the periods of one answer share.</summary>
/// <param name="Snapshot">The log.</param>
/// <param name="Calendar">The periods.</param>
/// <param name="Now">No value is held past this time.</param>
internal sealed record Timeline(Snapshot Snapshot, Calendar Calendar, long Now);

/// <summary>Some devices over one period of a query.</summary>
/// <param name="timeline">The query.</param>
/// <param name="subjects">The devices.</param>
/// <param name="period">The period.</param>
/// <param name="shifts">The shifts that led here from the row's own period, two bits each.</param>
internal sealed class PeriodScope(Timeline timeline, Subject[] subjects, Interval period, long shifts = 0) : QueryScope(subjects)
{
    private PeriodScope?[]? _shifted;

    public override long EndTicks => period.In(Frame.Zone).End;

    public override MetricScope? Shift(PeriodShift shift) => (_shifted ??= new PeriodScope?[3])[(int)shift] ??=
        timeline.Calendar.Shift(period, shift) is { } earlier ? new PeriodScope(timeline, Subjects, earlier, (shifts << 2) + (int)shift + 1) : null;

    protected override QueryScope Over(Subject[] others) => new PeriodScope(timeline, others, period, shifts);

    protected override (Accumulator, long)? PartOf(Subject rows, Need need)
    {
        if (!rows.Tallies.TryGetValue(shifts, out var tally))
        {
            // Few aggregates are shifted, so those are found as they are asked for. Months differ in length, hence the extra days.
            var reach = timeline.Calendar.Range.End - timeline.Calendar.Range.Start + (4 * TimeSpan.TicksPerDay);
            tally = rows.Tallies[shifts] = new Tally(timeline.Snapshot, rows.Device, shifts == 0 ? rows.Needs : [], reach);
        }

        var (start, end) = period.In(rows.Device.Zone);
        var accumulator = tally.Over(start, end, need);
        var heldUntil = Math.Min(end, Math.Max(timeline.Now, Math.Max(rows.LatestTicks, tally.LatestRow)));
        return accumulator is TimeAccumulator && heldUntil <= start + 1 ? null : (accumulator, heldUntil);
    }
}
