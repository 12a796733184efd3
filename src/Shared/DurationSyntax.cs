using System.Globalization;

namespace PointMap.Shared;

/// <summary>The spellings of a length of time, in templates, settings and flags. Each caller checks its own range.</summary>
internal static class DurationSyntax
{
    private const int MostIsoDays = 100_000;

    /// <summary>Reads <c>1m30s</c>, <c>PT1M30S</c> or <c>00:01:30</c>. A bare number is refused, since it could be of any unit.</summary>
    public static TimeSpan? Parse(string text)
    {
        var trimmed = text.Trim();
        return FromUnits(trimmed) ?? FromIso(trimmed) ?? FromClock(trimmed);
    }

    private static TimeSpan? FromUnits(string text)
    {
        var ticks = 0m;
        var at = 0;
        do
        {
            var digits = Take(text, ref at, letter => letter is (>= '0' and <= '9') or '.');
            var unit = Take(text, ref at, char.IsLetter);
            var isNumber = decimal.TryParse(digits, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var count);
            if (!isNumber || TicksOf(unit) is not { } unitTicks || count >= (DateTime.MaxValue.Ticks - ticks) / unitTicks)
                return null;
            ticks += count * unitTicks;
        }
        while (at < text.Length);

        return TimeSpan.FromTicks((long)ticks);
    }

    /// <summary>Skips white space, and then takes all the characters of a kind.</summary>
    private static string Take(string text, ref int at, Func<char, bool> belongs)
    {
        while (at < text.Length && char.IsWhiteSpace(text[at]))
            at++;
        var start = at;
        while (at < text.Length && belongs(text[at]))
            at++;
        return text.Substring(start, at - start);
    }

    private static long? TicksOf(string unit) => unit switch
    {
        "ms" => TimeSpan.TicksPerMillisecond,
        "s" => TimeSpan.TicksPerSecond,
        "m" or "min" => TimeSpan.TicksPerMinute,
        "h" => TimeSpan.TicksPerHour,
        "d" => TimeSpan.TicksPerDay,
        "w" => TimeSpan.TicksPerDay * 7,
        _ => null,
    };

    /// <summary>Months and years have no fixed length.</summary>
    private static TimeSpan? FromIso(string text) =>
        PeriodSyntax.Parse(text) is { Months: 0, Days: > -MostIsoDays and < MostIsoDays } period
            ? TimeSpan.FromTicks((period.Days * TimeSpan.TicksPerDay) + period.Ticks)
            : null;

    /// <summary>Reads <c>hh:mm</c>, and what .NET writes: <c>[d.]hh:mm:ss[.fffffff]</c>.</summary>
    private static TimeSpan? FromClock(string text)
    {
        var format = text.Count(letter => letter == ':') == 2 ? "c" : @"hh\:mm";
        return TimeSpan.TryParseExact(text, format, CultureInfo.InvariantCulture, out var clock) ? clock : null;
    }
}
