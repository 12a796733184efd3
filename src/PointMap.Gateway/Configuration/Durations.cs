using System.Globalization;

namespace PointMap.Gateway;

/// <summary>Lengths of time as templates write them: <c>500ms</c>, <c>10s</c>, <c>15m</c>, <c>2h</c>, <c>30d</c>, <c>1w</c>.</summary>
internal static class Durations
{
    private static readonly (string Suffix, long Milliseconds)[] Units = [("w", 604_800_000), ("d", 86_400_000), ("h", 3_600_000), ("m", 60_000), ("s", 1000), ("ms", 1)];

    /// <summary>Also reads <c>hh:mm:ss</c>. A bare number is refused: .NET would take it for days.</summary>
    public static TimeSpan? Parse(string text)
    {
        if (text.Count(letter => letter == ':') == 2)
            return TimeSpan.TryParseExact(text, "c", CultureInfo.InvariantCulture, out var clock) && clock.Ticks % TimeSpan.TicksPerMillisecond == 0 ? clock : null;
        foreach (var (suffix, unit) in Units)
        {
            if (text.EndsWith(suffix, StringComparison.Ordinal)
                && decimal.TryParse(text.AsSpan()[..^suffix.Length], NumberStyles.AllowDecimalPoint | NumberStyles.AllowTrailingWhite, CultureInfo.InvariantCulture, out var count)
                && count < (decimal)TimeSpan.MaxValue.Ticks / TimeSpan.TicksPerMillisecond / unit
                && decimal.IsInteger(count * unit))
                return TimeSpan.FromTicks((long)(count * unit) * TimeSpan.TicksPerMillisecond);
        }

        return null;
    }

    /// <summary>In the largest unit that gives a whole number.</summary>
    public static string Print(TimeSpan duration)
    {
        var milliseconds = duration.Ticks / TimeSpan.TicksPerMillisecond;
        var (suffix, unit) = milliseconds == 0 ? ("s", 1) : Units.First(unit => milliseconds % unit.Milliseconds == 0);
        return string.Create(CultureInfo.InvariantCulture, $"{milliseconds / unit}{suffix}");
    }
}
