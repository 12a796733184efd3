using System.Globalization;

namespace PointMap.Shared;

/// <summary>Dates and times as <c>rule</c> spells them.</summary>
internal static class DateSyntax
{
    private static readonly string[] DatesWithTime =
        ["yyyy-MM-dd HH:mm:ss.FFFFFFF", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFF", "yyyy-MM-dd HH:mm", "yyyy-MM-dd'T'HH:mm"];
    private static readonly string[] Dates = ["yyyy-MM-dd"];
    private static readonly string[] Times = ["HH:mm:ss.FFFFFFF", "HH:mm"];

#if NET
    public static (long Ticks, bool HasDate, bool HasTime)? Parse(ReadOnlySpan<char> text)
#else
    public static (long Ticks, bool HasDate, bool HasTime)? Parse(string text)
#endif
    {
        var hasDate = text.Contains('-');
        var hasTime = text.Contains(':');
        var formats = !hasDate ? Times : hasTime ? DatesWithTime : Dates;
        return DateTime.TryParseExact(text, formats, CultureInfo.InvariantCulture, DateTimeStyles.NoCurrentDateDefault, out var parsed)
            ? (parsed.Ticks, hasDate, hasTime)
            : null;
    }
}
