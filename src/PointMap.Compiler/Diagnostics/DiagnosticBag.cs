using System.Collections;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Diagnostics;

internal sealed class DiagnosticBag : IEnumerable<Diagnostic>
{
    private readonly List<Diagnostic> _all;
    private readonly IReadOnlyCollection<Rule> _silenced;

    public DiagnosticBag()
        : this([], [])
    {
    }

    private DiagnosticBag(List<Diagnostic> all, IReadOnlyCollection<Rule> silenced)
    {
        _all = all;
        _silenced = silenced;
    }

    /// <summary>The errors that were reported through this view.</summary>
    public int ErrorCount { get; private set; }

    /// <summary>A view of the same bag that drops some warnings.</summary>
    public DiagnosticBag Silencing(IReadOnlyCollection<Rule> rules) => new(_all, _silenced.Count == 0 ? rules : [.. _silenced, .. rules]);

    public void Report(SourceSpan span, Message message) => Add(new(span, message));

    public void Add(Diagnostic diagnostic)
    {
        ErrorCount += diagnostic.IsError ? 1 : 0;
        if (!_silenced.Contains(diagnostic.Rule))
            _all.Add(diagnostic);
    }

    public void AddRange(IEnumerable<Diagnostic> diagnostics)
    {
        foreach (var diagnostic in diagnostics)
            Add(diagnostic);
    }

    /// <summary>For those that only follow from another mistake. The count of errors stays.</summary>
    public void RemoveAll(Predicate<Diagnostic> isConsequence) => _all.RemoveAll(isConsequence);

    public IEnumerator<Diagnostic> GetEnumerator() => _all.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
