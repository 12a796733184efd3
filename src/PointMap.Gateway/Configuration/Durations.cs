using System.Globalization;

namespace PointMap.Gateway;

/// <summary>Prints lengths of time as templates write them: <c>500ms</c>, <c>10s</c>, <c>15m</c>, <c>2h</c>, <c>30d</c>.</summary>
internal static class Durations
{
    private static readonly (string Suffix, long Ticks)[] Units =
    [
        ("w", TimeSpan.TicksPerDay * 7),
        ("d", TimeSpan.TicksPerDay),
        ("h", TimeSpan.TicksPerHour),
        ("m", TimeSpan.TicksPerMinute),
        ("s", TimeSpan.TicksPerSecond),
    ];

    /// <summary>In the largest unit that gives a whole number, or else in whole milliseconds.</summary>
    public static string Print(TimeSpan duration)
    {
        if (duration == TimeSpan.Zero)
            return "0s";
        foreach (var (suffix, ticks) in Units)
        {
            if (duration.Ticks % ticks == 0)
                return string.Create(CultureInfo.InvariantCulture, $"{duration.Ticks / ticks}{suffix}");
        }

        return string.Create(CultureInfo.InvariantCulture, $"{duration.Ticks / TimeSpan.TicksPerMillisecond}ms");
    }
}
