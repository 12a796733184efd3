using System.Globalization;

namespace PointMap.Shared;

/// <summary>Dates and times as <c>rule</c> spells them.</summary>
internal static class DateSyntax
{
    private static readonly string[] DatesWithTime = ["yyyy-MM-dd HH:mm:ss.FFFFFFF", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFF", "yyyy-MM-dd HH:mm", "yyyy-MM-dd'T'HH:mm"];
    private static readonly string[] Dates = ["yyyy-MM-dd"];
    private static readonly string[] Times = ["HH:mm:ss.FFFFFFF", "HH:mm"];

    public static (long Ticks, bool HasDate, bool HasTime)? Parse(ReadOnlySpan<char> text)
    {
        var (hasDate, hasTime) = (text.IndexOf('-') >= 0, text.IndexOf(':') >= 0);
        var formats = !hasDate ? Times : hasTime ? DatesWithTime : Dates;
#if NET
        var source = text;
#else
        var source = text.ToString();
#endif
        return DateTime.TryParseExact(source, formats, CultureInfo.InvariantCulture, DateTimeStyles.NoCurrentDateDefault, out var parsed)
            ? (parsed.Ticks, hasDate, hasTime)
            : null;
    }
}
