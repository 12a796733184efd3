using PointMap.Compiler;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Text;

namespace PointMap.LanguageServer.Features;

/// <summary>All that an editor can ask about one project, in the compiler's terms: paths, and offsets in UTF-16.</summary>
internal sealed class EditorProject(IncrementalProject files)
{
    public IncrementalProject Files { get; } = files;

#pragma warning disable CA1822, IDE0060
    public IReadOnlyList<Completion> Complete(string path, int offset, CancellationToken cancellation) => [];

    public SignatureHelp? FindSignature(string path, int offset, CancellationToken cancellation) => null;

    public Hover? FindHover(string path, int offset, CancellationToken cancellation) => null;

    public IReadOnlyList<SourceSpan> FindDefinitions(string path, int offset, CancellationToken cancellation) => [];

    public IReadOnlyList<SourceSpan> FindReferences(string path, int offset, bool withDeclarations, CancellationToken cancellation) => [];

    public RenameTarget? PrepareRename(string path, int offset, CancellationToken cancellation) => null;

    public RenameResult Rename(string path, int offset, string newName, CancellationToken cancellation) => new([]);

    public IReadOnlyList<OutlineItem> Outline(string path, CancellationToken cancellation) => [];

    /// <summary>In the order of the file, without overlaps.</summary>
    public IReadOnlyList<ColouredSpan> Colours(string path, CancellationToken cancellation) => [];

    /// <summary>The best first.</summary>
    public IReadOnlyList<Fix> FixesFor(Diagnostic diagnostic, CancellationToken cancellation) => [];
#pragma warning restore CA1822, IDE0060
}
