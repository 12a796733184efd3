using PointMap.LanguageServer.Protocol;

namespace PointMap.LanguageServer.Serving;

/// <summary>What the server tells the editor that it does and wants.</summary>
internal static class ServerCapabilities
{
    private const int IncrementalSync = 2;

    private static readonly string[] CompletionTriggers = [".", "'", "\"", "(", "{", "[", ",", " "];
    private static readonly string[] SignatureTriggers = ["(", ","];
    private static readonly string[] WatchedFiles =
        ["**/*.{device,model}.{yaml,yml,json}", "**/*.points.csv", "**/*.{csproj,props,targets}"];

    public static object InitializeResult(ClientCapabilities client) => new
    {
        Capabilities = new
        {
            PositionEncoding = "utf-16",
            TextDocumentSync = new { OpenClose = true, Change = IncrementalSync, Save = true },
            CompletionProvider = new { TriggerCharacters = CompletionTriggers },
            SignatureHelpProvider = new { TriggerCharacters = SignatureTriggers },
            HoverProvider = true,
            DefinitionProvider = true,
            ReferencesProvider = true,
            RenameProvider = client.PreparesRename ? new { PrepareProvider = true } : (object)true,
            DocumentSymbolProvider = true,
            CodeActionProvider = new { CodeActionKinds = new[] { CodeAction.QuickFix } },
            SemanticTokensProvider = new { Legend = new { ItemKinds.TokenTypes, TokenModifiers = Array.Empty<string>() }, Full = true },
            Workspace = new { WorkspaceFolders = new { Supported = true, ChangeNotifications = true } },
        },
        ServerInfo = new { Name = "PointMap", Version = typeof(ServerCapabilities).Assembly.GetName().Version!.ToString(3) },
    };

    public static object WatcherRegistration() => new
    {
        Registrations = new[]
        {
            new
            {
                Id = "pointmap-files",
                Method = "workspace/didChangeWatchedFiles",
                RegisterOptions = new { Watchers = WatchedFiles.Select(glob => new { GlobPattern = glob }) },
            },
        },
    };
}
