using PointMap.History.Storage;
using PointMap.Runtime;

namespace PointMap.History.Queries;

/// <summary>What all the periods of one series of rows share.</summary>
/// <param name="Snapshot">The log.</param>
/// <param name="Calendar">The periods.</param>
/// <param name="Now">No value is held past this time.</param>
internal sealed record PeriodContext(Snapshot Snapshot, Calendar Calendar, long Now);

/// <summary>Some devices over one period of a query.</summary>
/// <param name="context">The query.</param>
/// <param name="devices">The devices.</param>
/// <param name="period">The period.</param>
/// <param name="shifts">The shifts that led here from the row's own period, two bits each.</param>
internal sealed class PeriodScope(PeriodContext context, QueriedDevice[] devices, Interval period, long shifts = 0) : QueryScope(devices)
{
    private PeriodScope?[]? _shifted;

    public override long EndTicks => period.In(Frame.Zone).End;

    public override MetricScope? Shift(PeriodShift shift) => (_shifted ??= new PeriodScope?[3])[(int)shift] ??=
        context.Calendar.Shift(period, shift) is { } earlier
            ? new PeriodScope(context, Devices, earlier, (shifts << 2) + (int)shift + 1)
            : null;

    protected override QueryScope Over(QueriedDevice[] others) => new PeriodScope(context, others, period, shifts);

    protected override (Accumulator, long)? PartOf(QueriedDevice rows, AggregateRequest request)
    {
        if (!rows.Aggregators.TryGetValue(shifts, out var aggregator))
        {
            // Few aggregates are shifted, so those are found as they are asked for. Months differ in length, hence the extra days.
            var reach = context.Calendar.Range.End - context.Calendar.Range.Start + (4 * TimeSpan.TicksPerDay);
            aggregator = new PeriodAggregator(context.Snapshot, rows.Device, shifts == 0 ? rows.Requests : [], reach);
            rows.Aggregators[shifts] = aggregator;
        }

        var (start, end) = period.In(rows.Device.Zone);
        var accumulator = aggregator.Over(start, end, request);
        var heldUntil = Math.Min(end, Math.Max(context.Now, Math.Max(rows.LatestTicks, aggregator.LatestRow)));
        return accumulator is TimeAccumulator && heldUntil <= start + 1 ? null : (accumulator, heldUntil);
    }
}
