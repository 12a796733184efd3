using System.Globalization;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Text;
using PointMap.LanguageServer.Features;
using PointMap.LanguageServer.Protocol;
using PointMap.LanguageServer.Workspaces;
using StreamJsonRpc;

namespace PointMap.LanguageServer.Serving;

/// <summary>Answers one request about a template, in the protocol's terms.</summary>
internal sealed class FeatureRequests(Project project, SourceFile file, ClientView view, CancellationToken cancellation)
{
    private EditorProject Features => project.Features;

    public CompletionList Complete(Position position) =>
        new(IsIncomplete: false, [.. Features.Complete(file.Path, OffsetOf(position), cancellation).Select(ToItem)]);

    public SignatureHelpResult? FindSignature(Position position) =>
        Features.FindSignature(file.Path, OffsetOf(position), cancellation) is { } help
            ? new([.. help.Signatures.Select(ToSignature)], help.ActiveSignature, help.ActiveParameter)
            : null;

    public HoverResult? FindHover(Position position) =>
        Features.FindHover(file.Path, OffsetOf(position), cancellation) is { } hover
            ? new(view.ToMarkup(hover.Markdown)!, view.RangeOf(hover.Span))
            : null;

    public Location[] FindDefinitions(Position position) =>
        [.. Features.FindDefinitions(file.Path, OffsetOf(position), cancellation).Select(view.LocationOf)];

    public Location[] FindReferences(Position position, bool withDeclarations) =>
        [.. Features.FindReferences(file.Path, OffsetOf(position), withDeclarations, cancellation).Select(view.LocationOf)];

    public PrepareRenameResult? PrepareRename(Position position) =>
        Features.PrepareRename(file.Path, OffsetOf(position), cancellation) is { } target
            ? new(view.RangeOf(target.Span), target.Name)
            : null;

    public WorkspaceEdit Rename(Position position, string newName)
    {
        var result = Features.Rename(file.Path, OffsetOf(position), newName, cancellation);
        if (result.Refusal is not null)
            throw new LocalRpcException(result.Refusal) { ErrorCode = ErrorCodes.RequestFailed };
        return view.ToWorkspaceEdit(result.Edits);
    }

    public IReadOnlyList<object> Outline()
    {
        var items = Features.Outline(file.Path, cancellation);
        return view.Capabilities.NestsSymbols ? [.. items.Select(ToSymbol)] : [.. Flatten(items, container: null)];
    }

    public SemanticTokens Colours() => TokenEncoder.Encode(Features.Colours(file.Path, cancellation), view);

    public CodeAction[] FindFixes(TextRange range, CodeActionContext? context)
    {
        if (context?.Only is { Count: > 0 } kinds && !kinds.Any(kind => kind is CodeAction.QuickFix or ""))
            return [];

        // Neovim gives the cursor as the range, and names all the diagnostics of its line.
        var named = (context?.Diagnostics ?? []).Select(shown => shown.Range).ToHashSet();
        var start = OffsetOf(range.Start);
        var end = OffsetOf(range.End);
        bool IsAskedFor(SourceSpan span) => (span.Start <= end && start <= span.End) || named.Contains(view.RangeOf(span));

        var diagnostics = project.Check(cancellation).Where(found => found.Span.File.Path == file.Path && IsAskedFor(found.Span));
        return [.. diagnostics.SelectMany(ToActions)];
    }

    private int OffsetOf(Position position) => view.OffsetOf(file, position);

    private CompletionItem ToItem(Completion completion, int index) => new(
        completion.Label,
        completion.Kind.ToCompletionKind(),
        view.ToEdit(completion.Edit),
        completion.FilterText,
        SortText: index.ToString("D6", CultureInfo.InvariantCulture),
        completion.Detail,
        view.ToMarkup(completion.Documentation));

    private SignatureInformation ToSignature(Signature signature) => new(
        signature.Label,
        [.. signature.Parameters.Select(place => ToParameter(signature.Label, place))],
        view.ToMarkup(signature.Documentation));

    private ParameterInformation ToParameter(string label, Range place)
    {
        if (!view.Capabilities.TakesParameterOffsets)
            return new(label[place]);
        int[] offsets = [place.Start.GetOffset(label.Length), place.End.GetOffset(label.Length)];
        return new(offsets);
    }

    private DocumentSymbol ToSymbol(OutlineItem item) => new(
        item.Name,
        item.Kind.ToSymbolKind(),
        view.RangeOf(item.Whole),
        view.RangeOf(item.NameSpan),
        [.. item.Children.Select(ToSymbol)],
        item.Detail);

    private IEnumerable<SymbolInformation> Flatten(IEnumerable<OutlineItem> items, string? container) => items.SelectMany(item =>
        Flatten(item.Children, item.Name).Prepend(new(item.Name, item.Kind.ToSymbolKind(), view.LocationOf(item.Whole), container)));

    /// <summary>Editors apply a preferred fix without asking. Of a warning, that might be the one that only silences it.</summary>
    private IEnumerable<CodeAction> ToActions(Diagnostic diagnostic) =>
        Features.FixesFor(diagnostic, cancellation).Select((fix, index) => new CodeAction(
            fix.Title,
            CodeAction.QuickFix,
            [view.ToPublished(diagnostic)],
            IsPreferred: index == 0 && diagnostic.IsError,
            view.ToWorkspaceEdit(fix.Edits)));
}
