using PointMap.Compiler.Syntax;
using PointMap.Shared;

namespace PointMap.Compiler.Templates;

/// <summary>What a call of a <c>spel</c> stream function asks for. Its arguments are literals, so this is known before binding.</summary>
/// <param name="Source">A source ID or a pattern; null for the device's own stream.</param>
/// <param name="IsPattern">Whether it gives a list of evaluations.</param>
/// <param name="Offset">How many evaluations back.</param>
internal sealed record StreamUse(string? Source, bool IsPattern, long Offset)
{
    public static bool IsStreamFunction(string name) =>
        name is "latest" or "latestMatching" or "offset" or "offsetMatching" or "hasLatest" or "hasLatestMatching" or "hasOffset" or "hasOffsetMatching";

    /// <summary>Null if the call is no stream function with the right literals.</summary>
    public static StreamUse? Of(CallSyntax call)
    {
        if (!IsStreamFunction(call.Name))
            return null;
        var (isPattern, hasOffset) = (call.Name.EndsWith("Matching", StringComparison.Ordinal), call.Name.Contains("ffset"));
        return call.Arguments.Select(argument => (argument.WithoutParentheses as LiteralSyntax)?.Value).ToArray() switch
        {
            [string source] when !hasOffset => new(source, isPattern, 0),
            [string source, long offset] when hasOffset => new(source, isPattern, offset),
            [long offset] when hasOffset && !isPattern => new(null, false, offset),
            _ => null,
        };
    }

    /// <summary>Whether instances of a template with this <c>source</c> can be meant.</summary>
    public bool Reaches(string templateSource) =>
        Source is not null && (IsPattern ? SourcePattern.Overlap(Source, templateSource) : SourcePattern.Matches(templateSource, Source));
}
