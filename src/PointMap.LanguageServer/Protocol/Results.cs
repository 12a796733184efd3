namespace PointMap.LanguageServer.Protocol;

internal enum Severity
{
    Error = 1,
    Warning = 2,
}

internal enum CompletionKind
{
    Function = 3,
    Field = 5,
    Variable = 6,
    Class = 7,
    Module = 9,
    Property = 10,
    Value = 12,
    Keyword = 14,
    EnumMember = 20,
    Constant = 21,
    Event = 23,
    Operator = 24,
}

internal enum SymbolKind
{
    Namespace = 3,
    Class = 5,
    Property = 7,
    Field = 8,
    Function = 12,
    Variable = 13,
    Constant = 14,
    EnumMember = 22,
    Event = 24,
}

internal sealed record PublishedDiagnostic(TextRange Range, Severity Severity, string Code, string Source, string Message);

internal sealed record PublishDiagnosticsParams(string Uri, IReadOnlyList<PublishedDiagnostic> Diagnostics, int? Version = null);

internal sealed record CompletionItem(
    string Label,
    CompletionKind Kind,
    RangeEdit TextEdit,
    string FilterText,
    string SortText,
    string? Detail = null,
    MarkupContent? Documentation = null);

internal sealed record CompletionList(bool IsIncomplete, IReadOnlyList<CompletionItem> Items);

/// <param name="Label">A part of the signature's label, or its start and end there.</param>
internal sealed record ParameterInformation(object Label);

internal sealed record SignatureInformation(
    string Label,
    IReadOnlyList<ParameterInformation> Parameters,
    MarkupContent? Documentation = null);

internal sealed record SignatureHelpResult(IReadOnlyList<SignatureInformation> Signatures, int ActiveSignature, int ActiveParameter);

internal sealed record HoverResult(MarkupContent Contents, TextRange Range);

internal sealed record PrepareRenameResult(TextRange Range, string Placeholder);

internal sealed record DocumentSymbol(
    string Name,
    SymbolKind Kind,
    TextRange Range,
    TextRange SelectionRange,
    IReadOnlyList<DocumentSymbol> Children,
    string? Detail = null);

internal sealed record SymbolInformation(string Name, SymbolKind Kind, Location Location, string? ContainerName = null);

internal sealed record SemanticTokens(IReadOnlyList<int> Data);

internal sealed record CodeAction(
    string Title,
    string Kind,
    IReadOnlyList<PublishedDiagnostic> Diagnostics,
    bool IsPreferred,
    WorkspaceEdit Edit)
{
    public const string QuickFix = "quickfix";
}
