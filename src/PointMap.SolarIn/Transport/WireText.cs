using System.Globalization;

namespace PointMap.SolarIn;

/// <summary>Numbers and times as the server writes them, in JSON and in XML.</summary>
internal static class WireText
{
    private static readonly long FirstMillisecond = DateTimeOffset.MinValue.ToUnixTimeMilliseconds();
    private static readonly long LastMillisecond = DateTimeOffset.MaxValue.ToUnixTimeMilliseconds();

    public static long? Integer(string? text) =>
        long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number) ? number : null;

    public static double? Real(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    /// <summary>Milliseconds since 1970, or ISO 8601 with a <c>T</c> or a space and a fraction of any length.</summary>
    public static DateTimeOffset? Time(string? text)
    {
        if (Integer(text) is { } milliseconds)
            return milliseconds >= FirstMillisecond && milliseconds <= LastMillisecond
                ? DateTimeOffset.FromUnixTimeMilliseconds(milliseconds)
                : null;
        return DateTimeOffset.TryParse(
            text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal, out var time)
            ? time
            : null;
    }
}
