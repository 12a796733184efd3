using PointMap.Compiler.Diagnostics;

namespace PointMap.Compiler.Documents;

/// <summary>Where and why YAML gave up. Offsets are the file's.</summary>
/// <param name="Offset">Where it noticed.</param>
/// <param name="LastGood">The end of what it had read. The cause may lie a little before, since the scanner reads ahead.</param>
/// <param name="Openers">The brackets that were still open, outermost first, and a quote that ran over lines.</param>
/// <param name="Reason">In the library's words.</param>
internal sealed record YamlFailure(int Offset, int LastGood, IReadOnlyList<int> Openers, string? Reason);

/// <summary>One pass over a text.</summary>
internal sealed class YamlReading(RepairedText text, DocumentNode? root, DiagnosticBag diagnostics, YamlFailure? failure)
{
    public RepairedText Text { get; } = text;

    /// <summary>After a failure: what was built until then.</summary>
    public DocumentNode? Root { get; } = root;

    public DiagnosticBag Diagnostics { get; } = diagnostics;

    public YamlFailure? Failure { get; } = failure;

    /// <summary>Of two that failed: whether this one got past a repaired line, and fails for another reason.</summary>
    public bool IsFurtherThan(YamlReading earlier, int repairedLine) =>
        Text.File.Locate(Failure!.Offset).Line > repairedLine
        && (Failure.Offset != earlier.Failure!.Offset || Failure.LastGood > earlier.Failure.LastGood);
}
