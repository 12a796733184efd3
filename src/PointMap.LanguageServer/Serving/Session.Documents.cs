using PointMap.LanguageServer.Protocol;
using StreamJsonRpc;

namespace PointMap.LanguageServer.Serving;

/// <summary>The notifications that tell of changed text, files and folders.</summary>
internal sealed partial class Session
{
    [JsonRpcMethod("textDocument/didOpen", UseSingleObjectParameterDeserialization = true)]
    public void Open(DidOpenParams notice) => PostEdit(notice.TextDocument.Uri, path =>
    {
        _view.Uris.Learn(notice.TextDocument.Uri);
        _workspace.Open(new(path, notice.TextDocument.Version, notice.TextDocument.Text));
    });

    [JsonRpcMethod("textDocument/didChange", UseSingleObjectParameterDeserialization = true)]
    public void Change(DidChangeParams notice) => PostEdit(notice.TextDocument.Uri, path =>
    {
        if (_workspace.FindOpen(path) is { AsSent: var before })
            _workspace.Edit(new(before.Path, notice.TextDocument.Version, Positions.Apply(before, notice.ContentChanges)));
    });

    [JsonRpcMethod("textDocument/didSave", UseSingleObjectParameterDeserialization = true)]
    public void Save(DocumentParams notice) => PostEdit(notice.TextDocument.Uri, _workspace.NoteChangeOnDisk);

    [JsonRpcMethod("textDocument/didClose", UseSingleObjectParameterDeserialization = true)]
    public void Close(DocumentParams notice) => PostEdit(notice.TextDocument.Uri, _workspace.Close);

    [JsonRpcMethod("workspace/didChangeWatchedFiles", UseSingleObjectParameterDeserialization = true)]
    public void ChangeFiles(DidChangeWatchedFilesParams notice) => PostEdit(() =>
    {
        foreach (var path in PathsOf(notice.Changes))
            _workspace.NoteChangeOnDisk(path);
    });

    [JsonRpcMethod("workspace/didChangeWorkspaceFolders", UseSingleObjectParameterDeserialization = true)]
    public void ChangeFolders(DidChangeWorkspaceFoldersParams notice) => PostEdit(() =>
    {
        foreach (var folder in PathsOf(notice.Event.Removed))
            _workspace.RemoveRoot(folder);
        foreach (var folder in PathsOf(notice.Event.Added))
            _workspace.AddRoot(folder);
    });

    private IEnumerable<string> PathsOf(IEnumerable<Resource> resources) =>
        resources.Select(resource => _view.Uris.ToPath(resource.Uri)).OfType<string>();

    private void PostEdit(string uri, Action<string> edit)
    {
        if (_view.TemplatePathOf(uri) is { } path)
            PostEdit(() => edit(path));
    }
}
