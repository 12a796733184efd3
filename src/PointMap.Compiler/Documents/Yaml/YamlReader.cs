using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Documents;

/// <summary>A YAML file as far as it could be read.</summary>
/// <param name="Root">Null if it is empty.</param>
/// <param name="IsIncomplete">It may lack parts that nobody can name.</param>
/// <param name="RepairedLines">The lines, from 0, that were read otherwise than they stand.</param>
internal sealed record YamlDocument(DocumentNode? Root, bool IsIncomplete, ISet<int> RepairedLines);

/// <summary>
/// Reads a YAML or JSON file. YAML cannot go on after a syntax error, so the faulty line is reported and repaired in a
/// copy of the text, and the copy is read again. What is half typed in one line then costs no other line anything.
/// </summary>
internal sealed class YamlReader
{
    /// <summary>Bounds the characters that are read again, and so the time.</summary>
    private const int RereadBudget = 4_000_000;

    private const int MostRereads = 200, MostTrialsForOneMistake = 12;

    private readonly SourceFile _file;
    private readonly YamlSuspects _suspects;
    private readonly DiagnosticBag _diagnostics;
    private readonly CancellationToken _cancellation;
    private int _rereads;
    private bool _hasLostTrack;

    private YamlReader(SourceFile file, Func<string, bool> isKey, DiagnosticBag diagnostics, CancellationToken cancellation)
    {
        _file = file;
        _suspects = new(file, isKey);
        _diagnostics = diagnostics;
        _cancellation = cancellation;
    }

    private bool CanReread => _rereads < MostRereads && (long)_rereads * _file.Text.Length <= RereadBudget;

    /// <param name="file">The file.</param>
    /// <param name="isKey">Tells the words that are keys somewhere in a template.</param>
    /// <param name="diagnostics">Where mistakes go.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public static YamlDocument Read(SourceFile file, Func<string, bool> isKey, DiagnosticBag diagnostics, CancellationToken cancellation)
    {
        try
        {
            return new YamlReader(file, isKey, diagnostics, cancellation).ReadAndRepair();
        }
        catch (LimitException e)
        {
            diagnostics.Report(e.Span, e.Complaint);
            return new(null, IsIncomplete: true, new HashSet<int>());
        }
    }

    private YamlDocument ReadAndRepair()
    {
        var reading = YamlTreeBuilder.Read(new RepairedText(_file), _cancellation);
        while (reading.Failure is not null)
        {
            if (Repair(reading) is not { } next)
                return new(reading.Root, IsIncomplete: true, reading.Text.RepairedLines);
            reading = next;
        }

        _diagnostics.AddRange(reading.Diagnostics);
        return new(reading.Root, _hasLostTrack, reading.Text.RepairedLines);
    }

    /// <summary>
    /// Reports the mistake that stopped a reading, and gives the reading after its repair. Null if nothing is left to try.
    /// </summary>
    private YamlReading? Repair(YamlReading failed)
    {
        var trials = _suspects.Of(failed)
            .SelectMany(suspect => suspect.Repairs.Select(repair => (Suspect: suspect, Repair: repair)))
            .Take(MostTrialsForOneMistake);
        Suspect? first = null;
        (Suspect Suspect, LineRepair Repair, YamlReading Reading)? best = null;
        foreach (var (suspect, repair) in trials)
        {
            first ??= suspect;
            if (!CanReread)
                break;
            if (failed.Text.With(repair, suspect.Line) is not { } text)
                continue;
            _rereads++;
            var reading = YamlTreeBuilder.Read(text, _cancellation);
            if (reading.Failure is null || (best is null && reading.IsFurtherThan(failed, suspect.Line)))
                best = (suspect, repair, reading);

            // A known mistake needs no better repair than one that gets past it. A guess may only have hidden the real one.
            if (reading.Failure is null || (best is { Suspect.Mistake: not null } && best.Value.Reading == reading))
                break;
        }

        Report((best?.Suspect ?? first)?.Mistake, failed.Failure!);
        _hasLostTrack |= best?.Repair is null or LineRepair.Blank or LineRepair.BlankTabbedLines;
        return best?.Reading ?? WithoutFailedLine(failed);
    }

    private YamlReading? WithoutFailedLine(YamlReading failed)
    {
        var line = _file.Locate(failed.Failure!.Offset).Line;
        if (!CanReread || (failed.Text.With(LineRepair.BlankValue, line) ?? failed.Text.With(LineRepair.Blank, line)) is not { } text)
            return null;
        _rereads++;
        return YamlTreeBuilder.Read(text, _cancellation);
    }

    /// <summary>Once lines are lost, a failure without a known cause may only follow from that.</summary>
    private void Report(Diagnostic? mistake, YamlFailure failure)
    {
        if (mistake is not null)
            _diagnostics.Add(mistake);
        else if (!_hasLostTrack)
            _diagnostics.Report(_file.Span(failure.Offset, 1), Messages.InvalidYaml(failure.Reason));
    }
}
