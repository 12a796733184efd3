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
    private const int MostLinesAway = 200, LongestLine = 500;

    private static readonly Regex KeyAfterValue = new(@"(?<=[^\s,{:?])\s+(\w+): ");
    private static readonly Regex NameBeforeBraces = new(@"^\s*([^\s:{}\[\],-][^:{}\[\],]*?)\s*\{.*:");
    private static readonly Regex BraceAfterColon = new(@"^[^:{\[]*:(?=[{\[])");
    private static readonly Regex SecondKey = new(@"^[^:{\[]*: +(\w+): ");
    private static readonly Regex StartsWithKey = new(@"^ *[^\s:{}\[\],][^:{}\[\],]*:( |$)");

    public static Diagnostic? Tab(SourceSpan line)
    {
        var content = line.Text.TrimStart(' ', '\t');
        var tab = line.Text.IndexOf('\t', 0, line.Length - content.Length);
        return tab < 0 || line.File.IsJson || content is "" or ['#', ..] ? null : new(Part(line, tab, 1), Messages.TabIndent());
    }

    public static Diagnostic? OpenQuote(SourceSpan line) =>
        UnfinishedLine.Of(line.Text).OpenQuote is { } quote ? new(Part(line, quote, 1), Messages.OpenQuote()) : null;

    /// <summary>A line that is only a name.</summary>
    public static Diagnostic? LoneWord(SourceSpan line)
    {
        var open = UnfinishedLine.Of(line.Text);
        var start = IndentOf(line);
        if (open.HasKey || open.End <= start || line.Text[start] is '-' or '{' or '[' or '}' or ']')
            return null;
        var word = Part(line, start, open.End - start);
        return new(word, Messages.MissingColon(word));
    }

    /// <summary>A bracket that neither its line closes, nor lines that are indented below it.</summary>
    public Diagnostic? OpenBracket(int number)
    {
        var line = file.Line(number);
        var open = UnfinishedLine.Of(line.Text);
        if (!open.HasOpenBracket)
            return null;
        var below = LineBelow(number);
        var goesOn = HasDeeperLineBelow(number) || below?.Text.TrimStart() is ['}' or ']', ..] || (!open.HasKey && below is not null);
        return goesOn ? null : new(Part(line, open.End, 0), Messages.OpenBracket());
    }

    public bool HasDeeperLineBelow(int number) => LineBelow(number) is { } below && IndentOf(below) > IndentOf(file.Line(number));

    /// <summary>A key that follows a value at once.</summary>
    public Diagnostic? MissingComma(SourceSpan line)
    {
        var bare = Typed(line);
        var key = KeyAfterValue.Matches(bare).Cast<Match>()
            .Select(match => match.Groups[1])
            .FirstOrDefault(word => isKey(word.Value) && Depth(bare.Substring(0, word.Index)) > 0);
        return key is null ? null : new(Part(line, key.Index, key.Length), Messages.MissingComma(key.Value));
    }

    /// <summary>Inside brackets that span lines: an entry that is not the last, and has no comma.</summary>
    public Diagnostic? MissingLastComma(int number)
    {
        var line = file.Line(number);
        var open = UnfinishedLine.Of(line.Text);
        var isEnded = open.End == 0 || open.HasOpenBracket || line.Text[open.End - 1] == ',';
        var isLast = LineBelow(number)?.Text.TrimStart() is null or ['}' or ']' or ',', ..];
        return isEnded || isLast || HasDeeperLineBelow(number) ? null : new(Part(line, open.End, 0), Messages.MissingLastComma());
    }

    public Diagnostic? Punctuation(SourceSpan line)
    {
        var bare = Typed(line).TrimEnd();
        if (bare.IndexOf(":\u00A0", StringComparison.Ordinal) is >= 0 and var blank)
            return Mendable(Part(line, blank + 1, 1), Messages.NoBreakSpace);
        if (BraceAfterColon.Match(bare) is { Success: true } colon)
            return Mendable(Part(line, colon.Length - 1, 1), Messages.NoSpaceAfterColon);
        if (NameBeforeBraces.Match(bare).Groups[1] is { Success: true } name)
            return Mendable(Part(line, name.Index, name.Length), Messages.MissingColon);
        if (SecondKey.Match(bare).Groups[1] is { Success: true } key && isKey(key.Value))
            return new(Part(line, key.Index, key.Length), Messages.KeysWithoutBraces(key.Value));
        if (!bare.Contains("{"))
            return null;
        return (Depth(bare), bare) switch
        {
            ( < 0, [.., '}', '}']) => Mendable(Part(line, bare.Length - 1, 1), Messages.StrayBrace),
            (0, [.., '}', ',']) => Mendable(Part(line, bare.Length - 1, 1), Messages.StrayComma),
            _ => null,
        };
    }

    /// <summary>A key that is neither under a key that waits for its value, nor in line with one above it.</summary>
    public Diagnostic? Indentation(int number)
    {
        var line = file.Line(number);
        var above = Enumerable.Range(1, Math.Min(number, MostLinesAway))
            .Select(back => file.Line(number - back))
            .Where(span => StartsWithKey.IsMatch(Typed(span)))
            .ToList();
        if (above.Count == 0 || !StartsWithKey.IsMatch(Typed(line)))
            return null;
        var own = IndentOf(line);
        var sibling = above[0];
        if (own > IndentOf(sibling) && Typed(sibling).TrimEnd().EndsWith(":", StringComparison.Ordinal))
            return null;
        foreach (var higher in above.TakeWhile(span => IndentOf(span) >= own))
            sibling = IndentOf(higher) < IndentOf(sibling) ? higher : sibling;
        return IndentOf(sibling) == own ? null : new(Part(line, own, 1), Messages.Misaligned(own, sibling.LineNumber, IndentOf(sibling)));
    }

    private static string Typed(SourceSpan line) => line.Length > LongestLine ? "" : Bare(line.Text);

    private static int IndentOf(SourceSpan line) => line.Text.TakeWhile(c => c is ' ' or '\t').Count();

    private static SourceSpan Part(SourceSpan line, int column, int length) => line.File.Span(line.Start + column, length);

    private static Diagnostic Mendable(SourceSpan span, Func<SourceSpan, Message> message) => new(span, message(span));

    /// <summary>The next that has more than a comment.</summary>
    private SourceSpan? LineBelow(int number) => Enumerable.Range(number + 1, Math.Min(file.LineCount - number - 1, MostLinesAway))
        .Select(below => (SourceSpan?)file.Line(below))
        .FirstOrDefault(below => below!.Value.Text.TrimStart() is not ("" or ['#', ..]));
}
