using PointMap.LanguageServer.Protocol;
using StreamJsonRpc;

namespace PointMap.LanguageServer.Serving;

/// <summary>The requests about a template. Each is answered with null for any other document.</summary>
internal sealed partial class Session
{
    [JsonRpcMethod("textDocument/completion", UseSingleObjectParameterDeserialization = true)]
    public Task<CompletionList?> CompleteAsync(PositionParams request, CancellationToken cancellation) =>
        AskAsync(request.TextDocument, template => template.Complete(request.Position), cancellation);

    [JsonRpcMethod("textDocument/signatureHelp", UseSingleObjectParameterDeserialization = true)]
    public Task<SignatureHelpResult?> FindSignatureAsync(PositionParams request, CancellationToken cancellation) =>
        AskAsync(request.TextDocument, template => template.FindSignature(request.Position), cancellation);

    [JsonRpcMethod("textDocument/hover", UseSingleObjectParameterDeserialization = true)]
    public Task<HoverResult?> FindHoverAsync(PositionParams request, CancellationToken cancellation) =>
        AskAsync(request.TextDocument, template => template.FindHover(request.Position), cancellation);

    [JsonRpcMethod("textDocument/definition", UseSingleObjectParameterDeserialization = true)]
    public Task<Location[]?> FindDefinitionsAsync(PositionParams request, CancellationToken cancellation) =>
        AskAsync(request.TextDocument, template => template.FindDefinitions(request.Position), cancellation);

    [JsonRpcMethod("textDocument/references", UseSingleObjectParameterDeserialization = true)]
    public Task<Location[]?> FindReferencesAsync(ReferenceParams request, CancellationToken cancellation)
    {
        var withDeclarations = request.Context?.IncludeDeclaration ?? true;
        return AskAsync(request.TextDocument, template => template.FindReferences(request.Position, withDeclarations), cancellation);
    }

    [JsonRpcMethod("textDocument/prepareRename", UseSingleObjectParameterDeserialization = true)]
    public Task<PrepareRenameResult?> PrepareRenameAsync(PositionParams request, CancellationToken cancellation) =>
        AskAsync(request.TextDocument, template => template.PrepareRename(request.Position), cancellation);

    [JsonRpcMethod("textDocument/rename", UseSingleObjectParameterDeserialization = true)]
    public Task<WorkspaceEdit?> RenameAsync(RenameParams request, CancellationToken cancellation)
    {
        // Edits that were worked out from an outdated copy of a closed file would damage it.
        PostEdit(_workspace.DoubtDisk);
        return AskAsync(request.TextDocument, template => template.Rename(request.Position, request.NewName), cancellation);
    }

    [JsonRpcMethod("textDocument/documentSymbol", UseSingleObjectParameterDeserialization = true)]
    public Task<IReadOnlyList<object>?> OutlineAsync(DocumentParams request, CancellationToken cancellation) =>
        AskAsync(request.TextDocument, template => template.Outline(), cancellation);

    [JsonRpcMethod("textDocument/semanticTokens/full", UseSingleObjectParameterDeserialization = true)]
    public Task<SemanticTokens?> ColourAsync(DocumentParams request, CancellationToken cancellation) =>
        AskAsync(request.TextDocument, template => template.Colours(), cancellation);

    [JsonRpcMethod("textDocument/codeAction", UseSingleObjectParameterDeserialization = true)]
    public Task<CodeAction[]?> FindFixesAsync(CodeActionParams request, CancellationToken cancellation) =>
        AskAsync(request.TextDocument, template => template.FindFixes(request.Range, request.Context), cancellation);

    private async Task<T?> AskAsync<T>(Resource document, Func<FeatureRequests, T?> ask, CancellationToken cancellation)
        where T : class
    {
        RequireRunning();
        try
        {
            return await _queue.AskAsync(() => Find(document.Uri, cancellation) is { } template ? ask(template) : null, cancellation);
        }
        catch (Exception e) when (e is not (OperationCanceledException or LocalRpcException))
        {
            Log(e);
            var message = $"This is a fault in PointMap; please report it. {e.GetType().Name}: {e.Message}";
            throw new LocalRpcException(message) { ErrorCode = ErrorCodes.InternalError };
        }
    }

    private FeatureRequests? Find(string uri, CancellationToken cancellation)
    {
        if (_view.TemplatePathOf(uri) is not { } path || _workspace.Visit(path) is not { } project)
            return null;
        if (_workspace.FindOpen(path) is null)
            _view.Uris.Learn(uri);
        return new(project, project.Find(path)!, _view, cancellation);
    }
}
