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

    /// <summary>For each group from 1, an expression that matches its text. They are made at the first replacement.</summary>
    private Regex[]? _groups;

    private TextPattern(Regex anywhere, Regex whole)
    {
        _anywhere = anywhere;
        _whole = whole;
    }

    public static TextPattern Get(string pattern) =>
        Parse(pattern) ?? throw new FormatException($"'{pattern}' is not a regular expression.");

    public static TextPattern? Find(Text pattern) => Recent.Find(pattern);

    public bool? Matches(Text text) => IsMatch(_whole, text);

    /// <summary>As SolarNetwork has it, no text and empty text hold no match.</summary>
    public bool? OccursIn(Text? text) => text is { Length: > 0 } given ? IsMatch(_anywhere, given) : false;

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

    /// <summary>No value if the replacement names a group that there is not.</summary>
    public Text? Replace(Scratch scratch, Text text, Text replacement)
    {
        var groups = _groups ??= [.. Enumerable.Range(1, ReplacementSyntax.LastGroup(_anywhere)).Select(GroupFinder)];
        if (!ReplacementSyntax.IsValid(replacement.Span, groups.Length))
            return null;
        var result = scratch.NewText();
        var done = 0;
        try
        {
            foreach (var match in _anywhere.EnumerateMatches(text.Span))
            {
                result.Append(text.Span[done..match.Index]);
                if (!TryAppendReplacement(ref result, text.Span, match, replacement.Span, groups))
                    return null;
                done = match.Index + match.Length;
            }
        }
        catch (RegexMatchTimeoutException)
        {
            return null;
        }

        result.Append(text.Span[done..]);
        return result.Finish();
    }

    private static bool? IsMatch(Regex regex, Text text)
    {
        try
        {
            return regex.IsMatch(text.Span);
        }
        catch (RegexMatchTimeoutException)
        {
            return null;
        }
    }

    private static bool TryAppendReplacement(
        ref TextBuilder result, ReadOnlySpan<char> text, ValueMatch match, ReadOnlySpan<char> replacement, Regex[] groups)
    {
        for (var at = 0; at < replacement.Length;)
        {
            var (group, character) = ReplacementSyntax.Next(replacement, ref at, groups.Length).GetValueOrDefault();
            if (group == ReplacementSyntax.NoGroup)
            {
                result.Append(character);
            }
            else if (group == 0)
            {
                result.Append(text.Slice(match.Index, match.Length));
            }
            else
            {
                var found = groups[group - 1].EnumerateMatches(text, match.Index);
                if (!found.MoveNext())
                    return false;
                result.Append(text.Slice(found.Current.Index, found.Current.Length));
            }
        }

        return true;
    }

    private static TextPattern? Parse(string pattern) =>
        RegexSyntax.Parse(pattern) is { } anywhere && RegexSyntax.Parse(pattern, whole: true) is { } whole ? new(anywhere, whole) : null;

    /// <summary>
    /// .NET gives groups only in objects that it allocates. This looks back to where the search starts, matches the whole
    /// pattern there without taking anything, and then takes what the group holds, so that the match is the group's text.
    /// </summary>
    private Regex GroupFinder(int group) => new($@"(?<=\G(?={_anywhere})[\s\S]*)\k<{group}>", _anywhere.Options, _anywhere.MatchTimeout);

    private ValueList? Between(Scratch scratch, Text text)
    {
        try
        {
            var parts = scratch.NewList(_anywhere.Count(text.Span) + 1);
            var count = 0;
            var start = 0;
            foreach (var match in _anywhere.EnumerateMatches(text.Span))
            {
                if (match.Index + match.Length > 0)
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
