using System.Text;
using System.Text.RegularExpressions;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Documents;

/// <summary>The ways to make a line valid, from the one that keeps the most.</summary>
internal enum LineRepair
{
    /// <summary>Adds the quote, brackets and colon that are still to be typed.</summary>
    Finish,

    /// <summary>The same inside brackets that span lines, where a comma must follow.</summary>
    FinishEntry,

    /// <summary>Keeps only the line's key.</summary>
    BlankValue,
    Blank,

    /// <summary>A file that is all tabs keeps its shape with a space for each.</summary>
    ReplaceTabs,

    /// <summary>Among spaces, a tab's depth is anyone's guess.</summary>
    BlankTabbedLines,
}

/// <summary>A file's text with some lines repaired. Blanking moves nothing, and what is added can be counted out again.</summary>
internal sealed class RepairedText
{
    private static readonly Regex LeadingKey = new(@"^[ \t]*(""[^""]*""|'[^']*'|[^\s:{}\[\],#][^:{}\[\],#]*): +(?=\S)");

    /// <summary>As long as the file.</summary>
    private readonly string _blanked;

    /// <summary>In the order of their offsets.</summary>
    private readonly List<(int Offset, string Text)> _additions;

    private readonly HashSet<int> _blankedValues;

    public RepairedText(SourceFile file)
        : this(file, file.IsJson ? file.Text.Replace('\t', ' ') : file.Text, [], [], [])
    {
    }

    private RepairedText(SourceFile file, string blanked, List<(int, string)> additions, HashSet<int> blankedValues, HashSet<int> lines)
    {
        File = file;
        _blanked = blanked;
        _additions = additions;
        _blankedValues = blankedValues;
        RepairedLines = lines;
    }

    public SourceFile File { get; }

    public HashSet<int> RepairedLines { get; }

    public bool IsBlankedValue(int offset) => _blankedValues.Contains(offset);

    /// <summary>Whether the colon after a key that ends here is not the user's.</summary>
    public bool HasAddedColon(int offset) => _additions.Exists(addition => addition.Offset == offset && addition.Text.Contains(":"));

    /// <summary>The file's offset for one in <see cref="ToString"/>. Added text has that of its place.</summary>
    public int FileOffset(long index)
    {
        foreach (var (offset, text) in _additions)
        {
            if (index <= offset)
                break;
            index = Math.Max(offset, index - text.Length);
        }

        return (int)Math.Min(index, _blanked.Length);
    }

    /// <summary>Null if the repair would change nothing.</summary>
    public RepairedText? With(LineRepair repair, int line)
    {
        var span = File.Line(line);
        if (RepairedLines.Contains(line)
            && (repair != LineRepair.Blank || string.IsNullOrWhiteSpace(_blanked.Substring(span.Start, span.Length))))
            return null;
        return repair switch
        {
            LineRepair.Finish or LineRepair.FinishEntry => Finished(line, needsComma: repair == LineRepair.FinishEntry),
            LineRepair.BlankValue => LeadingKey.Match(span.Text) is { Success: true } key ? Blanked(line, key.Length) : null,
            LineRepair.Blank => string.IsNullOrWhiteSpace(span.Text) ? null : Blanked(line, keep: 0),
            _ => WithoutTabs(line, blanksLines: repair == LineRepair.BlankTabbedLines),
        };
    }

    public override string ToString()
    {
        if (_additions.Count == 0)
            return _blanked;
        var text = new StringBuilder(_blanked);
        foreach (var (offset, added) in Enumerable.Reverse(_additions))
            text.Insert(offset, added);
        return text.ToString();
    }

    private RepairedText? Finished(int line, bool needsComma)
    {
        var span = File.Line(line);
        var missing = UnfinishedLine.Missing(span.Text, needsComma).Select(part => (span.Start + part.Column, part.Text)).ToList();
        if (missing.Count == 0)
            return null;
        return new(
            File, _blanked, [.. _additions.Concat(missing).OrderBy(addition => addition.Item1)], _blankedValues, [.. RepairedLines, line]);
    }

    private RepairedText Blanked(int line, int keep)
    {
        var span = File.Line(line);
        var start = span.Start + keep;
        var blank = (keep > 0 ? "~" : "").PadRight(span.End - start);
        var text = _blanked.Substring(0, start) + blank + _blanked.Substring(span.End);
        var additions = _additions.FindAll(addition => addition.Offset < span.Start || addition.Offset > span.End);
        return new(File, text, additions, keep > 0 ? [.. _blankedValues, start] : _blankedValues, [.. RepairedLines, line]);
    }

    /// <summary>All the lines from this one on, so that the mistake is reported once.</summary>
    private RepairedText WithoutTabs(int firstLine, bool blanksLines)
    {
        var text = _blanked.ToCharArray();
        for (var line = firstLine; line < File.LineCount; line++)
        {
            var span = File.Line(line);
            var indent = span.Length - span.Text.TrimStart(' ', '\t').Length;
            if (span.Text.IndexOf('\t', 0, indent) >= 0)
                new string(' ', blanksLines ? span.Length : indent).CopyTo(0, text, span.Start, blanksLines ? span.Length : indent);
        }

        return new(File, new string(text), _additions, _blankedValues, RepairedLines);
    }
}
