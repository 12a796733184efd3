using System.ComponentModel;
using System.Text.RegularExpressions;
using PointMap.Shared;

namespace PointMap.Runtime;

/// <summary>A regular expression. A match that takes too long gives no value.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TextPattern
{
    private static readonly TextCache<TextPattern> Recent = new(Parse);

    private readonly Regex _anywhere;
    private readonly Regex _whole;

    private TextPattern(Regex anywhere, Regex whole) => (_anywhere, _whole) = (anywhere, whole);

    public static TextPattern Get(string pattern) => Parse(pattern) ?? throw new FormatException($"'{pattern}' is not a regular expression.");

    public static TextPattern? Find(Text pattern) => Recent.Find(pattern);

    public bool? Matches(Text text)
    {
        try
        {
            return _whole.IsMatch(text.Span);
        }
        catch (RegexMatchTimeoutException)
        {
            return null;
        }
    }

    /// <summary>As in Java, empty parts at the end are dropped.</summary>
    public ValueList? Split(Scratch scratch, Text text)
    {
        if (Between(scratch, text) is not { } parts)
            return null;
        var count = parts.Count;
        while (text.Length > 0 && count > 0 && parts[count - 1].Text?.Length == 0)
            count--;
        return parts.Take(count);
    }

    /// <summary>A replacement that refers to a group gives no value: groups cannot be read without allocating.</summary>
    public Text? Replace(Scratch scratch, Text text, Text replacement)
    {
        if (replacement.Span.ContainsAny('$', '\\') || Between(scratch, text, splitsAtStart: true) is not { } parts)
            return null;
        var result = scratch.NewText();
        for (var i = 0; i < parts.Count; i++)
        {
            result.Append(i > 0 ? replacement.Span : default);
            result.Append(parts[i].Text.GetValueOrDefault().Span);
        }

        return result.Finish();
    }

    private static TextPattern? Parse(string pattern) =>
        RegexSyntax.Parse(pattern) is { } anywhere && RegexSyntax.Parse(pattern, whole: true) is { } whole ? new(anywhere, whole) : null;

    private ValueList? Between(Scratch scratch, Text text, bool splitsAtStart = false)
    {
        try
        {
            var parts = scratch.NewList(_anywhere.Count(text.Span) + 1);
            var (count, start) = (0, 0);
            foreach (var match in _anywhere.EnumerateMatches(text.Span))
            {
                if (match.Index + match.Length > 0 || splitsAtStart)
                    parts.Set(count++, Value.Of(text.Slice(start, match.Index - start)));
                start = match.Index + match.Length;
            }

            parts.Set(count++, Value.Of(text.Slice(start, text.Length - start)));
            return parts.Take(count);
        }
        catch (RegexMatchTimeoutException)
        {
            return null;
        }
    }
}
