using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Documents;

/// <summary>A line that may have caused a syntax error.</summary>
/// <param name="Line">From 0.</param>
/// <param name="Mistake">Null if the line is only near the error.</param>
/// <param name="Repairs">What to try, in turn.</param>
internal sealed record Suspect(int Line, Diagnostic? Mistake, params LineRepair[] Repairs);

/// <summary>Finds the lines that may lie behind a YAML syntax error: first those with a known mistake, then those near it.</summary>
internal sealed class YamlSuspects(SourceFile file, Func<string, bool> isKey)
{
    private const int MostLines = 200, MostGuesses = 3;

    private readonly YamlSlips _slips = new(file, isKey);

    /// <summary>Explaining a line may take the square of its length. This is enough for the longest expression.</summary>
    private long _effortLeft = 2L * Limits.ExpressionLength * Limits.ExpressionLength;

    public IEnumerable<Suspect> Of(YamlReading failed)
    {
        var failure = failed.Failure!;
        var last = LineOf(failure.Offset);
        var openers = failure.Openers.Select(LineOf).ToList();
        var first = Math.Min(LineOf(failure.LastGood), last);
        var near = Enumerable.Range(first, Math.Min(Math.Min(last + 2, file.LineCount) - first, MostLines));

        // In JSON, an open brace takes the one that was meant for its parent, and only the outermost is missed.
        var inside = openers.Count == 0 ? [] : Enumerable.Range(openers[0], Math.Max(0, first - openers[0]));
        var unclosed = inside.Where(line => _slips.OpenBracket(line) is not null);

        // A key without its colon runs on into the next line, and fails only there.
        var lines = openers.Concat(unclosed).Concat(near).Append(LineAbove(first)).Distinct()
            .Where(line => line >= 0 && !failed.Text.RepairedLines.Contains(line) && CanAfford(file.Line(line).Length));
        foreach (var line in lines)
        {
            if (Explain(line, last, isInBrackets: IsInBrackets(line, failure)) is { } known)
                yield return known;
        }

        for (int line = last, guesses = 0; line >= 0 && guesses < MostGuesses; line = LineAbove(line), guesses++)
            yield return new(line, null, IsInBrackets(line, failure) ? LineRepair.FinishEntry : LineRepair.BlankValue, LineRepair.Blank);
    }

    private Suspect? Explain(int number, int failedLine, bool isInBrackets)
    {
        var line = file.Line(number);
        var finish = isInBrackets ? LineRepair.FinishEntry : LineRepair.Finish;
        if (!isInBrackets && number == failedLine && _slips.Indentation(number) is { } misplaced)
            return new(number, misplaced, LineRepair.Blank);
        if (YamlSlips.Tab(line) is { } tab)
            return new(number, tab, HasSpaceIndents() ? LineRepair.BlankTabbedLines : LineRepair.ReplaceTabs);
        if (YamlSlips.OpenQuote(line) is { } quote)
            return new(number, quote, finish, LineRepair.BlankValue, LineRepair.Blank);
        if ((_slips.MissingComma(line) ?? YamlTraps.Explain(line)) is { } trap)
            return new(number, trap, LineRepair.BlankValue, LineRepair.Blank);
        if (_slips.OpenBracket(number) is { } bracket)
            return new(number, bracket, finish, LineRepair.BlankValue, LineRepair.Blank);
        if (number > failedLine)
            return null;
        if (isInBrackets)
            return _slips.MissingLastComma(number) is { } comma ? new(number, comma, finish) : null;
        if (_slips.Punctuation(line) is { } slip)
            return new(number, slip, LineRepair.BlankValue, LineRepair.Blank);
        if (YamlSlips.LoneWord(line) is not { } word)
            return null;

        // Any other word in the first column would take the points below it for its own.
        var mayOpenBlock = word.Span.Start > line.Start || isKey(word.Span.Text) || !_slips.HasDeeperLineBelow(number);
        return mayOpenBlock ? new(number, word, LineRepair.Finish, LineRepair.Blank) : new(number, word, LineRepair.Blank);
    }

    /// <summary>
    /// Whether a bracket is open since an earlier line, and is meant to be. Commas and indentation then follow other rules.
    /// </summary>
    private bool IsInBrackets(int line, YamlFailure failure) =>
        failure.Openers.Any(
            opener => file.Text[opener] is '{' or '[' && LineOf(opener) < line && _slips.OpenBracket(LineOf(opener)) is null);

    private bool HasSpaceIndents() =>
        Enumerable.Range(0, file.LineCount).Select(line => file.Line(line).Text).Any(text => text is [' ', ..] && text.Trim().Length > 0);

    private int LineOf(int offset) => file.Locate(offset).Line;

    /// <summary>The nearest that has more than a comment; -1 if there is none.</summary>
    private int LineAbove(int line)
    {
        do
            line--;
        while (line >= 0 && file.Line(line).Text.TrimStart() is "" or ['#', ..]);
        return line;
    }

    private bool CanAfford(long length)
    {
        var canAfford = length * length <= _effortLeft;
        _effortLeft -= canAfford ? length * length : 0;
        return canAfford;
    }
}
