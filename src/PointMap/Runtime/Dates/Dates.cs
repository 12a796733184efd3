using System.ComponentModel;

namespace PointMap.Runtime;

/// <summary>Makes moments from numbers, and numbers from moments.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Dates
{
    /// <summary>Beyond any date, and still far from overflow as ticks.</summary>
    private const long MostMilliseconds = 300_000_000_000_000;

    private static readonly Text[] Weekdays = [.. Enum.GetNames<DayOfWeek>().Select(name => Text.Of(name.ToUpperInvariant()))];
    private static readonly Text[] Months = [.. DatePattern.English.MonthNames.Select(name => Text.Of(name.ToUpperInvariant()))];

    public static Moment? Date(long year, long month, long day) =>
        year is >= 1 and <= 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth((int)year, (int)month)
            ? new Moment(new DateTime((int)year, (int)month, (int)day).Ticks, MomentKind.Date)
            : null;

    public static Moment? DateAndTime(long year, long month, long day, long hour, long minute, long second) =>
        Date(year, month, day) is { } date && Time(hour, minute, second) is { } time
            ? new Moment(date.Ticks + time.Ticks, MomentKind.DateTime)
            : null;

    public static double UnixSeconds(long utcTicks)
    {
        var (seconds, ticks) = Math.DivRem(utcTicks - DateTime.UnixEpoch.Ticks, TimeSpan.TicksPerSecond);
        return seconds + ((double)ticks / TimeSpan.TicksPerSecond);
    }

    public static Moment? FromUnixSeconds(double seconds, Zone zone) =>
        Math.Abs(seconds) < 3e11
            ? Moment.Checked(DateTime.UnixEpoch.Ticks + ((long)Math.Floor(seconds) * TimeSpan.TicksPerSecond), MomentKind.Zoned, zone)
            : null;

    public static Moment? FromUnixMilliseconds(long milliseconds) => milliseconds is > -MostMilliseconds and < MostMilliseconds
        ? Moment.Checked(DateTime.UnixEpoch.Ticks + (milliseconds * TimeSpan.TicksPerMillisecond), MomentKind.Instant)
        : null;

    public static Moment? StartOfDay(long utcTicks, Zone zone) => Moment.Instant(utcTicks).In(zone)?.Part(MomentKind.Date).In(zone);

    /// <summary>The Unix time of a wall-clock time, within the ranges of <c>mktime</c>.</summary>
    public static double? MakeTime(Zone zone, long year, long month, long day, long hour, long minute, double second) =>
        year is >= 1970 and <= 2250 && second is >= 0 and <= 60 && DateAndTime(year, month, day, hour, minute, 0) is { } local
            ? UnixSeconds(zone.ToUtc(local.Ticks)) + second
            : null;

    public static Text WeekdayName(long isoWeekday) => Weekdays[isoWeekday % 7];

    public static Text MonthName(long month) => Months[month - 1];

    internal static Moment? Time(long hour, long minute, long second) =>
        hour is >= 0 and < 24 && minute is >= 0 and < 60 && second is >= 0 and < 60
            ? new Moment(new TimeSpan((int)hour, (int)minute, (int)second).Ticks, MomentKind.Time)
            : null;
}
