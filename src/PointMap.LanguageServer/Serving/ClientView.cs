using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;
using PointMap.LanguageServer.Protocol;
using PointMap.LanguageServer.Workspaces;

namespace PointMap.LanguageServer.Serving;

/// <summary>Translates between the compiler's paths and offsets and the editor's URIs and positions.</summary>
internal sealed class ClientView(Workspace workspace)
{
    public FileUris Uris { get; } = new(OperatingSystem.IsWindows());

    public ClientCapabilities Capabilities { get; set; } = new(default);

    /// <summary>Null for a document that is no template.</summary>
    public string? TemplatePathOf(string uri) => Uris.ToPath(uri) is { } path && TemplateFiles.IsTemplate(path) ? path : null;

    public int OffsetOf(SourceFile file, Position position) =>
        Positions.OffsetOf(file, position with { Character = position.Character - MarkLength(file, position.Line) });

    public Position PositionOf(SourceFile file, int offset)
    {
        var (line, column) = file.Locate(offset);
        return new(line, column + MarkLength(file, line));
    }

    public TextRange RangeOf(SourceSpan span) => new(PositionOf(span.File, span.Start), PositionOf(span.File, span.End));

    public Location LocationOf(SourceSpan span) => new(Uris.ToUri(span.File.Path), RangeOf(span));

    public RangeEdit ToEdit(TextEdit edit) => new(RangeOf(edit.Span), edit.NewText);

    public WorkspaceEdit ToWorkspaceEdit(IEnumerable<TextEdit> edits) => new(
        edits.GroupBy(edit => edit.Span.File.Path).ToDictionary(file => Uris.ToUri(file.Key), file => file.Select(ToEdit).ToArray()));

    public PublishedDiagnostic ToPublished(Diagnostic diagnostic) => new(
        RangeOf(diagnostic.Span),
        diagnostic.IsError ? Severity.Error : Severity.Warning,
        diagnostic.Rule.Id,
        Source: "PointMap",
        diagnostic.Message);

    public MarkupContent? ToMarkup(string? markdown) => markdown is null ? null : new(Capabilities.MarkupKind, markdown);

    private int MarkLength(SourceFile file, int line) => line == 0 && workspace.FindOpen(file.Path) is { } open ? open.MarkLength : 0;
}
