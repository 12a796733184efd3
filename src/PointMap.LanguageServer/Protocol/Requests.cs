using System.Text.Json;

namespace PointMap.LanguageServer.Protocol;

internal sealed record InitializeParams(
    JsonElement Capabilities = default,
    string? RootUri = null,
    IReadOnlyList<Resource>? WorkspaceFolders = null);

/// <summary>A document, a workspace folder or a changed file.</summary>
internal sealed record Resource(string Uri);

internal sealed record DocumentParams(Resource TextDocument);

internal sealed record DocumentItem(string Uri, string Text, int? Version = null);

internal sealed record DidOpenParams(DocumentItem TextDocument);

internal sealed record VersionedDocument(string Uri, int? Version = null);

/// <summary>Without a range, the text is the whole document's.</summary>
internal sealed record ContentChange(string Text, TextRange? Range = null);

internal sealed record DidChangeParams(VersionedDocument TextDocument, IReadOnlyList<ContentChange> ContentChanges);

internal sealed record DidChangeWatchedFilesParams(IReadOnlyList<Resource> Changes);

internal sealed record FoldersChange(IReadOnlyList<Resource> Added, IReadOnlyList<Resource> Removed);

internal sealed record DidChangeWorkspaceFoldersParams(FoldersChange Event);

internal sealed record PositionParams(Resource TextDocument, Position Position);

internal sealed record ReferenceContext(bool IncludeDeclaration = true);

internal sealed record ReferenceParams(Resource TextDocument, Position Position, ReferenceContext? Context = null);

internal sealed record RenameParams(Resource TextDocument, Position Position, string NewName);

internal sealed record ShownDiagnostic(TextRange Range);

internal sealed record CodeActionContext(IReadOnlyList<ShownDiagnostic>? Diagnostics = null, IReadOnlyList<string>? Only = null);

internal sealed record CodeActionParams(Resource TextDocument, TextRange Range, CodeActionContext? Context = null);
