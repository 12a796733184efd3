using System.ComponentModel;

namespace PointMap.Runtime;

/// <summary>Text counted in characters, as SQL and Python count it: a surrogate pair is one.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class CodePoints
{
    public static long Count(Text text) => Count(text.Span);

    public static long Find(Text text, Text part) => text.Span.IndexOf(part.Span) is >= 0 and var at ? Count(text.Span[..at]) : -1;

    /// <summary>A negative index counts from the end.</summary>
    public static Text? At(Text text, long index)
    {
        var count = Count(text.Span);
        var at = index < 0 ? index + count : index;
        return at >= 0 && at < count ? Range(text, at, at + 1) : null;
    }

    /// <summary>Counts from 1, or from the end if the start is negative. A negative length reaches back.</summary>
    public static Text Substring(Text text, long start, long length)
    {
        var count = Count(text.Span);
        start = Math.Clamp(start, int.MinValue, int.MaxValue);
        length = Math.Clamp(length, -(1L << 40), 1L << 40);
        var from = start < 0 ? count + start : start - 1;
        return Range(text, Math.Clamp(Math.Min(from, from + length), 0, count), Math.Clamp(Math.Max(from, from + length), 0, count));
    }

    /// <summary>Python's slice. The lowest long stands for a bound that is left out.</summary>
    public static Text? Slice(Scratch scratch, Text text, long start, long end, long step)
    {
        var count = Count(text.Span);
        step = step == long.MinValue ? 1 : Math.Clamp(step, -int.MaxValue, int.MaxValue);
        var (lowest, highest) = step > 0 ? (0, count) : (-1, count - 1);
        var from = start == long.MinValue ? (step > 0 ? lowest : highest) : Math.Clamp(start < 0 ? start + count : start, lowest, highest);
        var to = end == long.MinValue ? (step > 0 ? highest : lowest) : Math.Clamp(end < 0 ? end + count : end, lowest, highest);
        if (step is 0 or 1)
            return step == 0 ? null : Range(text, from, Math.Max(from, to));

        var result = scratch.NewText();
        for (var at = from; (step > 0 ? at < to : at > to) && !result.IsTooLong; at += step)
            result.Append(count == text.Length ? text.Span.Slice((int)at, 1) : Range(text, at, at + 1).Span);
        return result.Finish();
    }

    private static int Count(ReadOnlySpan<char> text)
    {
        var count = text.Length;

        // IndexOfAnyInRange would be quicker, but it boxes its bounds until the JIT has optimised it.
        for (var at = 0; at < text.Length; at++)
            count -= IsPair(text, at) ? 1 : 0;
        return count;
    }

    private static Text Range(Text text, long from, long to)
    {
        var start = Skip(text.Span, 0, from);
        return text.Slice(start, Skip(text.Span, start, to - from) - start);
    }

    private static int Skip(ReadOnlySpan<char> text, int at, long count)
    {
        for (; count > 0; count--)
            at += IsPair(text, at) ? 2 : 1;
        return at;
    }

    private static bool IsPair(ReadOnlySpan<char> text, int at) => at + 1 < text.Length && char.IsSurrogatePair(text[at], text[at + 1]);
}
