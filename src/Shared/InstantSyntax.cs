using System.Globalization;

namespace PointMap.Shared;

/// <summary>An instant in ISO 8601. All after the date is optional, and without an offset it is in UTC.</summary>
internal static class InstantSyntax
{
    private static readonly string[] Formats =
        ["yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd HH:mm:ss.FFFFFFFK", "yyyy-MM-dd HH:mmK", "yyyy-MM-ddK"];

    /// <summary>Gives UTC ticks.</summary>
#if NET
    public static long? Parse(ReadOnlySpan<char> text)
#else
    public static long? Parse(string text)
#endif
    {
        var isValid = DateTimeOffset.TryParseExact(
            text, Formats, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var instant);
        return isValid ? instant.UtcTicks : null;
    }

    /// <summary>Of a text that parses.</summary>
    public static bool HasOffset(string text) => text.IndexOfAny(['Z', 'z', '+', '-'], "yyyy-MM-dd".Length) >= 0;
}
