using System.Text.RegularExpressions;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Text;
using static PointMap.Compiler.Documents.YamlText;

namespace PointMap.Compiler.Documents;

/// <summary>The slips of punctuation and indentation behind most of YAML's syntax errors, in words that say what to type.</summary>
/// <param name="file">The file.</param>
/// <param name="isKey">Tells the words that are keys somewhere in a template.</param>
internal sealed class YamlSlips(SourceFile file, Func<string, bool> isKey)
{
    /// <summary>These bound the time that the patterns take. Nobody types a longer line.</summary>
    private const int MostLinesAbove = 200, LongestLine = 500;

    private static readonly Regex KeyAfterValue = new(@"(?<=[^\s,{:?])\s+(\w+): ");
    private static readonly Regex OpenQuote = new(@"^[^""']*: +([""'])[^""']*\}\s*$");
    private static readonly Regex NameWithoutColon = new(@"^\s*([^\s:{}\[\],-][^:{}\[\],]*?)(\s*\{.*:|\s*$)");
    private static readonly Regex BraceAfterColon = new(@"^[^:{\[]*:(?=[{\[])");
    private static readonly Regex SecondKey = new(@"^[^:{\[]*: +(\w+): ");
    private static readonly Regex StartsWithKey = new(@"^ *[^\s:{}\[\],][^:{}\[\],]*:( |$)");

    /// <summary>A quote that is still open at the closing brace, or a key that follows a value at once.</summary>
    public (SourceSpan Span, string Message)? InsideBraces(SourceSpan line)
    {
        var bare = Typed(line);
        if (OpenQuote.Match(bare) is { Success: true } quote)
            return At(line, quote.Groups[1].Index, 1, "This quote is not closed.");
        var key = KeyAfterValue.Matches(bare).Cast<Match>().Select(match => match.Groups[1]).FirstOrDefault(word => isKey(word.Value) && Depth(bare.Substring(0, word.Index)) > 0);
        return key is null ? null : At(line, key.Index, key.Length, $"Inside {{ }}, keys need a comma between them. Put one before '{key.Value}'.");
    }

    public (SourceSpan Span, string Message)? Punctuation(SourceSpan line)
    {
        var bare = Typed(line).TrimEnd();
        if (bare.IndexOf(":\u00A0", StringComparison.Ordinal) is >= 0 and var blank)
            return At(line, blank + 1, 1, "This is a no-break space, as pasted from a web page. Type a plain one.");
        if (BraceAfterColon.Match(bare) is { Success: true } colon)
            return At(line, colon.Length - 1, 1, "YAML needs a space after the colon.");
        if (NameWithoutColon.Match(bare) is { Success: true } match && match.Groups[1] is var name && (bare.Contains("{") || isKey(name.Value)))
            return At(line, name.Index, name.Length, $"A colon must follow {Wording.Quote(line.Text.Substring(name.Index, name.Length))}.");
        if (SecondKey.Match(bare) is { Success: true } second && second.Groups[1] is var key && isKey(key.Value))
            return At(line, key.Index, key.Length, $"Keys on the line of their name go inside braces, as in {{ {key.Value}: … }}.");
        if (!bare.Contains("{"))
            return null;
        return Depth(bare) < 0 && bare.EndsWith("}}", StringComparison.Ordinal) ? At(line, bare.Length - 1, 1, "This '}' closes nothing. Remove it.")
            : Depth(bare) == 0 && bare.EndsWith("},", StringComparison.Ordinal) ? At(line, bare.Length - 1, 1, "Lines need no comma between them. Remove it.")
            : null;
    }

    /// <summary>A key that is neither under a key that waits for its value, nor in line with one above it.</summary>
    public (SourceSpan Span, string Message)? Indentation(int number)
    {
        var line = file.Line(number);
        var above = Enumerable.Range(1, Math.Min(number, MostLinesAbove)).Select(back => file.Line(number - back)).Where(span => StartsWithKey.IsMatch(Typed(span))).ToList();
        if (above.Count == 0 || !StartsWithKey.IsMatch(Typed(line)))
            return null;
        var (own, sibling) = (IndentOf(line), above[0]);
        if (own > IndentOf(sibling) && Typed(sibling).TrimEnd().EndsWith(":", StringComparison.Ordinal))
            return null;
        foreach (var higher in above.TakeWhile(span => IndentOf(span) >= own))
            sibling = IndentOf(higher) < IndentOf(sibling) ? higher : sibling;
        return IndentOf(sibling) == own ? null
            : At(line, own, 1, $"This line is indented by {Wording.Count(own, "space")}, but line {sibling.LineNumber} by {IndentOf(sibling)}. Keys that belong together must line up.");
    }

    private static string Typed(SourceSpan line) => line.Length > LongestLine ? "" : Bare(line.Text);

    private static int IndentOf(SourceSpan line) => line.Text.TakeWhile(c => c == ' ').Count();

    private static (SourceSpan, string)? At(SourceSpan line, int column, int length, string message) => (line.File.Span(line.Start + column, length), message);
}
