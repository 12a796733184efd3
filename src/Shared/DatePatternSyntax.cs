using System.Text;

namespace PointMap.Shared;

/// <summary>A run of one pattern letter, or else literal text.</summary>
internal readonly record struct DatePart(char Letter, int Count, string? Literal = null);

/// <summary>Java's date and time patterns.</summary>
internal static class DatePatternSyntax
{
    public const string Letters = "yuYMLdDEQwaHhkKmsSXxZV";

    /// <summary>Null if a letter is unknown or a quote is not closed.</summary>
    public static DatePart[]? Parse(string pattern)
    {
        var parts = new List<DatePart>();
        for (var at = 0; at < pattern.Length;)
        {
            var first = pattern[at];
            var start = at++;
            if (first is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z'))
            {
                while (at < pattern.Length && pattern[at] == first)
                    at++;
                if (!Letters.Contains(first) || at - start > 9)
                    return null;
                parts.Add(new(first, at - start));
            }
            else if ((first == '\'' ? Quoted(pattern, ref at) : first.ToString()) is { } literal)
            {
                parts.Add(new(default, 0, literal));
            }
            else
            {
                return null;
            }
        }

        return [.. parts];
    }

    private static string? Quoted(string pattern, ref int at)
    {
        var text = new StringBuilder();
        for (; at < pattern.Length; at++)
        {
            if (pattern[at] == '\'' && (text.Length == 0 || at + 1 == pattern.Length || pattern[at + 1] != '\''))
            {
                at++;
                return text.Length == 0 ? "'" : text.ToString();
            }

            text.Append(pattern[at]);
            at += pattern[at] == '\'' ? 1 : 0;
        }

        return null;
    }
}
