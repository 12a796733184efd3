using System.Globalization;
using PointMap.Runtime;

namespace PointMap.History.Queries;

/// <summary>
/// From one time until before another. Whole days are on the wall clock, which each device has its own of; all else is in UTC.
/// </summary>
internal readonly record struct Interval(long Start, long End, bool IsDays)
{
    public (long Start, long End) In(Zone zone) => IsDays ? (zone.ToUtc(Start), zone.ToUtc(End)) : (Start, End);
}

/// <summary>The periods of a query's range, their labels, and the earlier periods that they are compared with.</summary>
internal sealed class Calendar
{
    private const long Day = TimeSpan.TicksPerDay;

    private readonly TimeGroup _group;
    private readonly Zone _zone;

    public Calendar(TimeGroup group, DateTime from, DateTime to, Zone zone)
    {
        _group = group;
        _zone = zone;
        Range = group switch
        {
            TimeGroup.Raw => new(ToUtc(from), ToUtc(to) + 1, IsDays: false),
            < TimeGroup.Day => new(Grid.StartOf(EndOf(ToUtc(from)), zone), EndOf(ToUtc(to)), IsDays: false),
            _ => new(ToLocal(from).Date.Ticks, ToLocal(to).Date.Ticks + Day, IsDays: true),
        };
    }

    public Interval Range { get; }

    public IEnumerable<Interval> Periods
    {
        get
        {
            for (long start = Range.Start, end; start < Range.End; start = end)
                yield return new(start, end = Math.Min(EndOf(start), Range.End), Range.IsDays);
        }
    }

    private WindowGrid Grid => new(TimeSpan.TicksPerMinute * _group switch
    {
        TimeGroup.Minute => 1,
        TimeGroup.FiveMinutes => 5,
        TimeGroup.TenMinutes => 10,
        TimeGroup.FifteenMinutes => 15,
        TimeGroup.ThirtyMinutes => 30,
        _ => 60,
    }, Offset: 0);

    public static string LabelOf(long utc, Zone zone) =>
        new DateTime(Math.Clamp(zone.ToLocal(utc), 0, DateTime.MaxValue.Ticks))
            .ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);

    public string LabelOf(Interval period)
    {
        var day = new DateTime(period.Start);
        return _group switch
        {
            TimeGroup.Day => FormattableString.Invariant($"{day:yyyy-MM-dd}"),
            TimeGroup.Week => FormattableString.Invariant($"{ISOWeek.GetYear(day):0000}-W{ISOWeek.GetWeekOfYear(day):00}"),
            TimeGroup.Month => FormattableString.Invariant($"{day:yyyy-MM}"),
            TimeGroup.Quarter => FormattableString.Invariant($"{day:yyyy}-Q{(day.Month + 2) / 3}"),
            TimeGroup.Year => FormattableString.Invariant($"{day:yyyy}"),
            TimeGroup.Total => "1970",
            _ => LabelOf(period.Start, _zone),
        };
    }

    /// <summary>Null if there is no such period.</summary>
    public Interval? Shift(Interval period, PeriodShift shift)
    {
        if (shift != PeriodShift.LastPeriod)
            return MonthsBack(period, shift == PeriodShift.SamePeriodLastMonth ? 1 : 12);
        if (_group >= TimeGroup.Month && IsWholeMonths(Range))
            return MonthsBack(period, MonthNumber(Range.End) - MonthNumber(Range.Start));
        var length = Range.End - Range.Start - (_group == TimeGroup.Raw ? 1 : 0);
        return period.Start - length > Day && length > 0 ? period with { Start = period.Start - length, End = period.End - length } : null;
    }

    private static bool IsWholeMonths(Interval days) => new DateTime(days.Start).Day == 1 && new DateTime(days.End).Day == 1;

    private static int MonthNumber(long local) => new DateTime(local) is var day ? (day.Year * 12) + day.Month : 0;

    private Interval? MonthsBack(Interval period, int months)
    {
        var first = new DateTime(period.IsDays ? period.Start : _zone.ToLocal(period.Start));
        if (first.Year - 2 <= months / 12 || first.AddMonths(-months) is var start && start.Day != first.Day)
            return null;
        if (period.IsDays)
        {
            var end = IsWholeMonths(period)
                ? new DateTime(period.End).AddMonths(-months)
                : new DateTime(period.End - Day).AddMonths(-months).AddDays(1);
            return period with { Start = start.Ticks, End = end.Ticks };
        }

        // Daylight saving may have skipped that time of day.
        var utc = _zone.ToUtc(start.Ticks);
        return _zone.ToLocal(utc) == start.Ticks ? period with { Start = utc, End = utc + period.End - period.Start } : null;
    }

    /// <summary>The start of the period after the one that holds a time.</summary>
    private long EndOf(long ticks)
    {
        var day = new DateTime(ticks);
        return _group switch
        {
            TimeGroup.Day => ticks + Day,
            TimeGroup.Week => ticks + ((8 - Moment.IsoWeekdayOf(day)) * Day),
            TimeGroup.Month => new DateTime(day.Year, day.Month, 1).AddMonths(1).Ticks,
            TimeGroup.Quarter => new DateTime(day.Year, 1, 1).AddMonths((day.Month + 2) / 3 * 3).Ticks,
            TimeGroup.Year => new DateTime(day.Year + 1, 1, 1).Ticks,
            TimeGroup.Total => Range.End,
            _ => Grid.EndOf(ticks + 1, _zone),
        };
    }

    private long ToUtc(DateTime time) => time.Kind == DateTimeKind.Utc ? time.Ticks : _zone.ToUtc(time.Ticks);

    private DateTime ToLocal(DateTime time) => time.Kind == DateTimeKind.Utc ? new DateTime(_zone.ToLocal(time.Ticks)) : time;
}
