using System.ComponentModel;

namespace PointMap.Runtime;

/// <summary>Functions on text. They compare by code unit, and none depends on a culture.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Texts
{
    public static Text? Limit(Text text) => text.Length <= TextBuilder.MaxLength ? text : null;

    public static int Compare(Text a, Text b) => a.Span.SequenceCompareTo(b.Span);

    public static bool EqualIgnoringCase(Text a, Text? b) =>
        b is { } other && a.Span.Equals(other.Span, StringComparison.OrdinalIgnoreCase);

    public static bool StartsWith(Text text, Text start) => text.Span.StartsWith(start.Span);

    public static bool EndsWith(Text text, Text end) => text.Span.EndsWith(end.Span);

    public static long IndexOf(Text text, Text part, long from)
    {
        var start = (int)Math.Clamp(from, 0, text.Length);
        return text.Span[start..].IndexOf(part.Span) is >= 0 and var found ? found + start : -1;
    }

    public static long LastIndexOf(Text text, Text part) => text.Span.LastIndexOf(part.Span);

    public static Text TrimSpaces(Text text) => new(text.Memory.Trim(' '));

    public static Text Trim(Text text) => new(text.Memory.Trim());

    public static Text? Range(Text text, long start, long end) =>
        start >= 0 && start <= end && end <= text.Length ? text.Slice((int)start, (int)(end - start)) : null;

    public static Text? Concat(Scratch scratch, Text a, Text b)
    {
        var result = scratch.NewText();
        result.Append(a.Span);
        result.Append(b.Span);
        return result.Finish();
    }

    public static Text? Repeat(Scratch scratch, Text text, long count)
    {
        var result = scratch.NewText();
        for (var i = 0; i < count && text.Length > 0 && !result.IsTooLong; i++)
            result.Append(text.Span);
        return result.Finish();
    }

    public static Text? Upper(Scratch scratch, Text text)
    {
        var result = scratch.NewText();
        text.Span.ToUpperInvariant(result.Take(text.Length));
        return result.Finish();
    }

    public static Text? Lower(Scratch scratch, Text text)
    {
        var result = scratch.NewText();
        text.Span.ToLowerInvariant(result.Take(text.Length));
        return result.Finish();
    }

    /// <summary>Replaces each occurrence. An empty text to find occurs nowhere.</summary>
    public static Text? Replace(Scratch scratch, Text text, Text old, Text replacement)
    {
        var result = scratch.NewText();
        var rest = text.Span;
        while (old.Length > 0 && rest.IndexOf(old.Span) is >= 0 and var at)
        {
            result.Append(rest[..at]);
            result.Append(replacement.Span);
            rest = rest[(at + old.Length)..];
        }

        result.Append(rest);
        return result.Finish();
    }

    /// <summary>The parts between separators. Empty text has none.</summary>
    public static ValueList Split(Scratch scratch, Text text, Text separator)
    {
        var parts = scratch.NewList(text.Length == 0 ? 0 : separator.Length == 0 ? 1 : text.Span.Count(separator.Span) + 1);
        for (int i = 0, start = 0; i < parts.Count; i++)
        {
            var length = i == parts.Count - 1 ? text.Length - start : text.Span[start..].IndexOf(separator.Span);
            parts.Set(i, Value.Of(text.Slice(start, length)));
            start += length + separator.Length;
        }

        return parts;
    }

    public static ValueList SplitIntegers(Scratch scratch, Text text, Text separator)
    {
        var parts = Split(scratch, text, separator);
        foreach (ref var part in parts.Span)
            part = Value.Of(ParseInteger(part.Text.GetValueOrDefault()));
        return parts;
    }

    internal static long? ParseInteger(Text text) => Value.ParseNumber(text) is { Kind: ValueKind.Integer } number ? number.Integer : null;
}
