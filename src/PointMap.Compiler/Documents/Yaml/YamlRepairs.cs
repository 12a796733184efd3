using System.Text.RegularExpressions;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Documents;

/// <summary>Finds the line behind a YAML syntax error, says how to mend it, and blanks it without moving any other.</summary>
internal sealed class YamlRepairs(SourceFile file, YamlSlips slips, DiagnosticBag diagnostics)
{
    private const int MostSuspects = 200;

    private static readonly Regex LeadingKey = new(@"^[ \t]*(""[^""]*""|'[^']*'|[^\s:{}\[\],#][^:{}\[\],#]*): +(?=\S)");

    private readonly char[] _text = (file.Path.EndsWith(".json", StringComparison.OrdinalIgnoreCase) ? file.Text.Replace('\t', ' ') : file.Text).ToCharArray();
    private readonly HashSet<int> _mendedLines = [];
    private readonly HashSet<int> _blankedValues = [];

    /// <summary>Explaining a line may take the square of its length. This is enough for the longest expression.</summary>
    private long _effortLeft = 2L * Limits.ExpressionLength * Limits.ExpressionLength;

    public string Text => new(_text);

    /// <summary>A mistake had no known cure, so what was read after it cannot be trusted.</summary>
    public bool LostTrack { get; private set; }

    public bool IsBlanked(int offset) => _blankedValues.Contains(offset);

    /// <summary>False if there is nothing left to try.</summary>
    public bool Mend(int suspectFrom, int failedAt, bool isInLongFlow, string? complaint)
    {
        var (first, last) = (file.Locate(file.Span(suspectFrom).Start).Line, file.Locate(file.Span(failedAt).Start).Line);
        var suspects = Enumerable.Range(first, Math.Min(Math.Min(last + 2, file.LineCount) - first, MostSuspects)).Where(line => !_mendedLines.Contains(line) && CanAfford(file.Line(line).Length));
        foreach (var line in suspects)
        {
            if (!isInLongFlow && line == last && slips.Indentation(line) is { } misplaced)
                return Report(misplaced, line, keepsName: false);
            var known = slips.InsideBraces(file.Line(line)) ?? YamlTraps.Explain(file.Line(line)) ?? (isInLongFlow || line > last ? null : slips.Punctuation(file.Line(line)));
            if (known is { } mistake)
                return Report(mistake, line, keepsName: LeadingKey.IsMatch(file.Line(line).Text));
        }

        // A key without its colon runs on into the next line, and fails only there.
        if (!isInLongFlow && first > 0 && slips.Punctuation(file.Line(first - 1)) is { } earlier)
            return Report(earlier, first - 1, keepsName: false);
        if (!LostTrack)
        {
            var reason = complaint is null ? "A bracket, quote or escape is not closed or not valid." : Regex.Replace(complaint, @"^\(Line.*?\): ", "");
            diagnostics.Report(Rule.MalformedFile, file.Span(failedAt, 1), $"This is not valid YAML. {reason} Check the indentation, the brackets and the quotes.");
        }

        LostTrack = true;
        return !_mendedLines.Contains(last) && Blank(last, keepsName: true);
    }

    private bool CanAfford(long length)
    {
        var canAfford = length * length <= _effortLeft;
        _effortLeft -= canAfford ? length * length : 0;
        return canAfford;
    }

    private bool Report((SourceSpan Span, string Message) mistake, int line, bool keepsName)
    {
        diagnostics.Report(Rule.MalformedFile, mistake.Span, mistake.Message);
        if (mistake.Span.Text == "\t")
        {
            ReplaceTabs(line);
            return true;
        }

        // Without the key that opens a section, the lines below it could only give errors of their own.
        LostTrack |= !keepsName;
        return Blank(line, keepsName) && (keepsName || file.Line(line).Text.IndexOfAny([':', '{']) >= 0);
    }

    private bool Blank(int line, bool keepsName)
    {
        var span = file.Line(line);
        var key = keepsName ? LeadingKey.Match(span.Text) : Match.Empty;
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
