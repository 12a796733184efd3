using System.Globalization;

namespace PointMap.Shared;

/// <summary>An amount of time. Months and days keep the wall clock's time; ticks are elapsed time.</summary>
internal readonly record struct PeriodSyntax(long Months, long Days, long Ticks)
{
    /// <summary>Stands for the nanosecond, which is shorter than a tick.</summary>
    public static readonly PeriodSyntax Nanosecond;

    /// <summary>Reads ISO 8601 as Java does: years to days, or days to seconds, but not both.</summary>
    public static PeriodSyntax? Parse(string text)
    {
        var upper = text.ToUpperInvariant();
        var at = upper.Length > 0 && upper[0] is '+' or '-' ? 1 : 0;
        var sign = at == 1 && upper[0] == '-' ? -1 : 1;
        if (upper.Length < at + 3 || upper[at++] != 'P' || upper[upper.Length - 1] == 'T')
            return null;

        var isExact = upper.Contains('T');
        var order = isExact ? "D" : "YMWD";
        var inTime = false;
        decimal months = 0, days = 0, seconds = 0;
        while (at < upper.Length)
        {
            if (upper[at] == 'T' && !inTime)
                (order, inTime, at) = ("HMS", true, at + 1);
            var end = at;
            while (end < upper.Length && !char.IsLetter(upper[end]))
                end++;
            var place = end < upper.Length ? order.IndexOf(upper[end]) : -1;
            var styles = NumberStyles.AllowLeadingSign | (place >= 0 && upper[end] == 'S' ? NumberStyles.AllowDecimalPoint : 0);
            var digits = upper.Remove(0, at).Remove(end - at, upper.Length - end);
            if (place < 0 || !decimal.TryParse(digits, styles, CultureInfo.InvariantCulture, out var count) || Math.Abs(count) > 1e11m)
                return null;
            if (isExact)
                seconds += count * upper[end] switch { 'D' => 86400, 'H' => 3600, 'M' => 60, _ => 1 };
            else if (upper[end] is 'Y' or 'M')
                months += count * (upper[end] == 'Y' ? 12 : 1);
            else
                days += count * (upper[end] == 'W' ? 7 : 1);
            order = order.Remove(0, place + 1);
            at = end + 1;
        }

        return Math.Abs(seconds) > 1e11m
            ? null
            : new(sign * (long)months, sign * (long)days, sign * (long)(seconds * TimeSpan.TicksPerSecond));
    }

    /// <summary>One of a unit, named in any case and in the singular or plural.</summary>
    public static PeriodSyntax? ParseUnit(string name) => name.ToUpperInvariant() switch
    {
        "NANOS" or "NANOSECOND" => Nanosecond,
        "MICROS" or "MICROSECOND" => new(0, 0, 10),
        "MILLIS" or "MILLISECOND" => new(0, 0, TimeSpan.TicksPerMillisecond),
        "SECONDS" or "SECOND" => new(0, 0, TimeSpan.TicksPerSecond),
        "MINUTES" or "MINUTE" => new(0, 0, TimeSpan.TicksPerMinute),
        "HOURS" or "HOUR" => new(0, 0, TimeSpan.TicksPerHour),
        "HALF_DAYS" => new(0, 0, TimeSpan.TicksPerHour * 12),
        "DAYS" or "DAY" => new(0, 1, 0),
        "WEEKS" or "WEEK" => new(0, 7, 0),
        "MONTHS" or "MONTH" => new(1, 0, 0),
        "QUARTERS" or "QUARTER" => new(3, 0, 0),
        "YEARS" or "YEAR" => new(12, 0, 0),
        "DECADES" => new(120, 0, 0),
        "CENTURIES" => new(1200, 0, 0),
        "MILLENNIA" => new(12000, 0, 0),
        _ => null,
    };
}
