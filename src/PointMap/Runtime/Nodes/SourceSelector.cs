using System.ComponentModel;
using PointMap.Shared;

namespace PointMap.Runtime;

/// <summary>A source ID, or some patterns of them, as an expression gives it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SourceSelector
{
    private readonly string? _sourceId;
    private readonly string[] _patterns = [];
    private Answer? _latest;

    public SourceSelector(string text, bool isPattern)
    {
        if (isPattern)
            _patterns = [text];
        else
            _sourceId = text;
    }

    /// <summary>Selects what any of the patterns matches.</summary>
    public SourceSelector(string[] patterns) => _patterns = patterns;

    internal bool Matches(string sourceId)
    {
        if (_sourceId is not null)
            return sourceId == _sourceId;
        if (_latest is not { } answer || answer.SourceId != sourceId)
            _latest = answer = new(sourceId, AnyPatternMatches(sourceId));
        return answer.Matches;
    }

    private bool AnyPatternMatches(string sourceId) => Array.Exists(_patterns, pattern => SourcePattern.Matches(pattern, sourceId));

    private sealed record Answer(string SourceId, bool Matches);
}
