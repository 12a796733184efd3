using System.Globalization;
using PointMap.Compiler.Text;
using YamlDotNet.Core;

namespace PointMap.Compiler.Documents;

/// <summary>
/// Finds where each character of a scalar's value stands in the file. Folding and indentation change only white
/// space, so the other characters of the value and of the source pair off in order.
/// </summary>
internal static class ScalarOffsets
{
    public static MappedText Map(string value, ScalarStyle style, SourceSpan span) => new(value, span, () => Places(value, style, span));

    private static CharacterPlace[] Places(string value, ScalarStyle style, SourceSpan span)
    {
        var places = new CharacterPlace[value.Length + 1];
        using var visible = Visible(span, style).GetEnumerator();
        var next = Math.Min(ContentStart(span, style), span.End);
        for (var i = 0; i <= value.Length; i++)
        {
            var isVisible = i < value.Length && !IsBlank(value[i]) && visible.MoveNext();
            places[i] = isVisible ? visible.Current : new(next, next + 1);
            next = isVisible ? visible.Current.End : next;
        }

        return places;
    }

    private static IEnumerable<CharacterPlace> Visible(SourceSpan span, ScalarStyle style)
    {
        var text = span.File.Text;
        for (var at = ContentStart(span, style); at < span.End; at++)
        {
            var start = at;
            int decoded = text[at];
            if (style == ScalarStyle.DoubleQuoted && decoded == '\\' && at + 1 < span.End)
                decoded = Unescape(text, ref at);
            else if (style == ScalarStyle.SingleQuoted && decoded == '\'')
                at++;
            for (var units = decoded > char.MaxValue ? 2 : IsBlank((char)decoded) ? 0 : 1; units > 0; units--)
                yield return new(start, at + 1);
        }
    }

    private static int ContentStart(SourceSpan span, ScalarStyle style)
    {
        var text = span.File.Text;
        var at = span.Start;
        while (at < span.End && text[at] is '&' or '!')
        {
            while (at < span.End && !IsBlank(text[at]))
                at++;
            while (at < span.End && IsBlank(text[at]))
                at++;
        }

        if (style is ScalarStyle.Literal or ScalarStyle.Folded)
            return text.IndexOfAny(['\r', '\n'], at) is >= 0 and var lineEnd ? lineEnd : span.End;
        return style == ScalarStyle.Plain ? at : at + 1;
    }

    private static int Unescape(string text, ref int at)
    {
        var letter = text[++at];
        var digits = Math.Min(letter switch { 'x' => 2, 'u' => 4, 'U' => 8, _ => 0 }, text.Length - at - 1);
        if (digits == 0)
            return letter is 't' or 'n' or 'r' or 'N' or 'L' or 'P' ? ' ' : letter;
        at += digits;
        return int.TryParse(
            text.Substring(at - digits + 1, digits), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var code)
            ? code
            : letter;
    }

    private static bool IsBlank(char c) => c is ' ' or '\t' or '\r' or '\n' or '\u0085' or '\u2028' or '\u2029';
}
