using System.ComponentModel;

namespace PointMap.Runtime;

/// <summary>How far one moment lies after another. There is no value between a wall clock's time and an instant.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Distances
{
    public static long? Ticks(Moment from, Moment to) => AreAlike(from, to) ? to.Ticks - from.Ticks : null;

    /// <summary>Whole days on the first moment's wall clock, so a day of 23 hours counts.</summary>
    public static long? Days(Moment from, Moment to)
    {
        if (OnOneWallClock(from, to) is not var (start, end))
            return null;
        return ((from.Kind == MomentKind.Date ? end.Date : end).Ticks - start.Ticks) / TimeSpan.TicksPerDay;
    }

    public static double? Months(Moment from, Moment to)
    {
        if (OnOneWallClock(from, to) is not var (start, end))
            return null;
        var whole = ((end.Year - start.Year) * 12) + end.Month - start.Month;
        return whole + (ShareOfMonth(end) - ShareOfMonth(start));
    }

    public static double? Years(Moment from, Moment to)
    {
        if (OnOneWallClock(from, to) is not var (start, end))
            return null;
        return end.Year - start.Year + (ShareOfYear(end) - ShareOfYear(start));
    }

    private static bool AreAlike(Moment first, Moment second) =>
        (first.Kind == MomentKind.Time) == (second.Kind == MomentKind.Time)
            && (first.Kind >= MomentKind.Zoned) == (second.Kind >= MomentKind.Zoned);

    private static (DateTime Start, DateTime End)? OnOneWallClock(Moment from, Moment to)
    {
        if (!AreAlike(from, to) || from.Kind == MomentKind.Time)
            return null;
        return (from.Local, new Moment(to.Ticks, from.Kind, from.Zone).Local);
    }

    private static double ShareOfMonth(DateTime time) =>
        (time.Day - 1 + time.TimeOfDay.TotalDays) / DateTime.DaysInMonth(time.Year, time.Month);

    private static double ShareOfYear(DateTime time) =>
        (time.DayOfYear - 1 + time.TimeOfDay.TotalDays) / (DateTime.IsLeapYear(time.Year) ? 366 : 365);
}
