using System.Text.RegularExpressions;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Documents;

/// <summary>Finds the line behind a YAML syntax error, says how to mend it, and blanks it without moving any other.</summary>
internal sealed class YamlRepairs(SourceFile file, DiagnosticBag diagnostics)
{
    private const int MostSuspects = 200;

    private static readonly Regex LeadingKey = new(@"^[ \t]*(""[^""]*""|'[^']*'|[^\s:{}\[\],#][^:{}\[\],#]*): +(?=\S)");

    private readonly char[] _text = (file.Path.EndsWith(".json", StringComparison.OrdinalIgnoreCase) ? file.Text.Replace('\t', ' ') : file.Text).ToCharArray();
    private readonly HashSet<int> _mendedLines = [];
    private readonly HashSet<int> _blankedValues = [];

    public string Text => new(_text);

    /// <summary>A mistake had no known cure, so what was read after it cannot be trusted.</summary>
    public bool LostTrack { get; private set; }

    public bool IsBlanked(int offset) => _blankedValues.Contains(offset);

    /// <summary>False if there is nothing left to try.</summary>
    public bool Mend(int suspectFrom, int failedAt, string? complaint)
    {
        var (first, last) = (file.Locate(file.Span(suspectFrom).Start).Line, file.Locate(file.Span(failedAt).Start).Line);
        var suspects = Enumerable.Range(first, Math.Min(Math.Min(last + 2, file.LineCount) - first, MostSuspects)).Where(line => !_mendedLines.Contains(line));
        foreach (var line in suspects)
        {
            if (YamlTraps.Explain(file.Line(line)) is not var (span, message))
                continue;
            diagnostics.Report(Rule.MalformedFile, span, message);
            if (span.Text == "\t")
                ReplaceTabs(line);
            else
                Blank(line);
            return true;
        }

        if (!LostTrack)
        {
            var reason = complaint is null ? "A bracket, quote or escape is not closed or not valid." : Regex.Replace(complaint, @"^\(Line.*?\): ", "");
            diagnostics.Report(Rule.MalformedFile, file.Span(failedAt, 1), $"This is not valid YAML. {reason} Check the indentation, the brackets and the quotes.");
        }

        LostTrack = true;
        return !_mendedLines.Contains(last) && Blank(last);
    }

    private bool Blank(int line)
    {
        var span = file.Line(line);
        var key = LeadingKey.Match(span.Text);
        for (var at = span.Start + key.Length; at < span.End; at++)
            _text[at] = ' ';
        if (key.Success)
        {
            _text[span.Start + key.Length] = '~';
            _blankedValues.Add(span.Start + key.Length);
        }

        return _mendedLines.Add(line);
    }

    /// <summary>A file that is all tabs keeps its shape with a space for each. Among spaces, a tab's depth is anyone's guess.</summary>
    private void ReplaceTabs(int line)
    {
        var lines = Enumerable.Range(0, file.LineCount).Select(file.Line).ToList();
        var isMixed = lines.Exists(span => span.Text.StartsWith(" ", StringComparison.Ordinal) && span.Text.Trim().Length > 0);
        for (var number = line; number < lines.Count; number++)
        {
            var span = lines[number];
            var indent = span.Length - span.Text.TrimStart(' ', '\t').Length;
            if (span.Text.IndexOf('\t', 0, indent) < 0)
                continue;
            for (var at = span.Start; at < (isMixed ? span.End : span.Start + indent); at++)
                _text[at] = ' ';
            _mendedLines.Add(number);
        }

        LostTrack |= isMixed;
    }
}
