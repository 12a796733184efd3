using System.ComponentModel;
using PointMap.Shared;

namespace PointMap.Runtime;

/// <summary>An amount of time, or one of a unit. Where Java would throw, the result is null.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Period
{
    private const long MostMonths = 12 * 10000;

    private static readonly TextCache<Period> RecentAmounts = new(text => Of(PeriodSyntax.Parse(text)));
    private static readonly TextCache<Period> RecentUnits = new(text => Of(PeriodSyntax.ParseUnit(text)));

    private readonly PeriodSyntax _amount;

    private Period(PeriodSyntax amount) => _amount = amount;

    public static Period Get(string text) =>
        Of(PeriodSyntax.Parse(text)) ?? throw new FormatException($"'{text}' is not an ISO 8601 duration.");

    public static Period GetUnit(string name) =>
        Of(PeriodSyntax.ParseUnit(name)) ?? throw new FormatException($"'{name}' is not a unit of time.");

    public static Period? Find(Text text) => RecentAmounts.Find(text);

    public static Period? FindUnit(Text name) => RecentUnits.Find(name);

    public Moment? AddTo(Moment moment) => Add(moment, _amount.Months, _amount.Days, _amount.Ticks);

    /// <summary>Without a unit, nothing is added.</summary>
    public static Moment? AddUnits(Moment moment, long count, Period? unit) =>
        unit?._amount is not { } amount ? moment
        : amount == PeriodSyntax.Nanosecond ? Add(moment, 0, 0, count / 100)
        : Add(moment, (Int128)amount.Months * count, (Int128)amount.Days * count, (Int128)amount.Ticks * count);

    /// <summary>As SQL adds: hours may be added to a date, which gains a time.</summary>
    public Moment? AddUnitsToAny(Moment moment, long count) =>
        AddUnits(moment.Kind == MomentKind.Date && _amount.Ticks != 0 ? moment.Part(MomentKind.DateTime) : moment, count, this);

    public Moment? Truncate(Moment moment)
    {
        var local = moment.Local;
        if (_amount.Months == 0 && _amount.Days <= 1)
        {
            var size = Math.Max(1, _amount.Ticks + (_amount.Days * TimeSpan.TicksPerDay));
            return moment.WithLocal(local.Ticks - (local.Ticks % size));
        }

        if (moment.Kind is MomentKind.Time or MomentKind.Instant || _amount.Months > 12)
            return null;
        return moment.WithLocal(_amount.Months == 0
            ? local.Date.Ticks - ((Moment.IsoWeekdayOf(local) - 1) * TimeSpan.TicksPerDay)
            : new DateTime(local.Year, local.Month - ((local.Month - 1) % (int)_amount.Months), 1).Ticks);
    }

    /// <summary>
    /// A duration rounds down to a multiple since 1970 in UTC. A period rounds down to the start of its largest unit, on
    /// the zone's wall clock. Without a zone, it is the moment's own, or else UTC.
    /// </summary>
    public Moment? Floor(Moment moment, Zone? zone)
    {
        if (moment.In(zone ?? moment.Zone ?? Zone.Utc) is not { Zone: { } used } zoned
            || _amount.Months < 0
            || _amount.Days < 0
            || _amount.Ticks < 0)
            return null;
        var ticks = _amount.Months > 0 || _amount.Days > 0
            ? used.ToUtc(StartOfLargestUnit(zoned.Local.Date))
            : FloorSinceEpoch(zoned.Ticks);
        return Moment.Checked(ticks, MomentKind.Zoned, used) is not { } floor ? null : moment.Kind switch
        {
            MomentKind.Zoned => floor,
            MomentKind.Instant => floor.Utc,
            _ => floor.Part(moment.Kind),
        };
    }

    public static Moment? AddElapsed(Moment moment, long ticks) => Add(moment, 0, 0, ticks);

    private long StartOfLargestUnit(DateTime day) => _amount switch
    {
        { Months: >= 12 } => new DateTime(day.Year, 1, 1).Ticks,
        { Months: > 0 } => new DateTime(day.Year, day.Month, 1).Ticks,
        { Days: >= 7 } => day.Ticks - ((Moment.IsoWeekdayOf(day) - 1) * TimeSpan.TicksPerDay),
        _ => day.Ticks,
    };

    private long FloorSinceEpoch(long ticks)
    {
        var size = Math.Max(1, _amount.Ticks);
        var excess = (ticks - DateTime.UnixEpoch.Ticks) % size;
        return ticks - (excess < 0 ? excess + size : excess);
    }

    private static Period? Of(PeriodSyntax? amount) => amount is { } parsed ? new(parsed) : null;

    private static Moment? Add(Moment moment, Int128 months, Int128 days, Int128 ticks)
    {
        if (Int128.Abs(months) > MostMonths || Int128.Abs(days) > MostMonths * 31 || Int128.Abs(ticks) > DateTime.MaxValue.Ticks)
            return null;
        if (moment.Kind == MomentKind.Time)
        {
            var time = (moment.Ticks + (long)ticks) % TimeSpan.TicksPerDay;
            return months != 0 || days != 0 ? null : new Moment(time < 0 ? time + TimeSpan.TicksPerDay : time, MomentKind.Time);
        }

        if ((moment.Kind == MomentKind.Date && ticks != 0) || (moment.Kind == MomentKind.Instant && months != 0))
            return null;
        if (months == 0 && days == 0)
            return Moment.Checked(moment.Ticks + (long)ticks, moment.Kind, moment.Zone);
        var local = moment.Local;
        long month = (local.Year * 12) + local.Month - 1 + (int)months;
        return month is < 12 or >= MostMonths
            ? null
            : moment.WithLocal(local.AddMonths((int)months).Ticks + ((long)days * TimeSpan.TicksPerDay));
    }
}
