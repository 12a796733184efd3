using System.Text.Json;

namespace PointMap.LanguageServer.Protocol;

/// <summary>What the editor can do. It is read leniently, since editors written in Lua send an empty object as <c>[]</c>.</summary>
internal sealed class ClientCapabilities(JsonElement json)
{
    public bool WatchesFiles { get; } = IsTrue(json, "workspace.didChangeWatchedFiles.dynamicRegistration");

    public bool PreparesRename { get; } = IsTrue(json, "textDocument.rename.prepareSupport");

    public bool NestsSymbols { get; } = IsTrue(json, "textDocument.documentSymbol.hierarchicalDocumentSymbolSupport");

    public bool TakesParameterOffsets { get; } =
        IsTrue(json, "textDocument.signatureHelp.signatureInformation.parameterInformation.labelOffsetSupport");

    public string MarkupKind { get; } = RefusesMarkdown(json) ? "plaintext" : "markdown";

    private static bool RefusesMarkdown(JsonElement json) =>
        Find(json, "textDocument.hover.contentFormat") is { ValueKind: JsonValueKind.Array } formats
        && !formats.EnumerateArray().Any(format => format.ToString() == "markdown");

    private static bool IsTrue(JsonElement json, string path) => Find(json, path).ValueKind == JsonValueKind.True;

    private static JsonElement Find(JsonElement json, string path)
    {
        foreach (var name in path.Split('.'))
        {
            if (json.ValueKind != JsonValueKind.Object || !json.TryGetProperty(name, out json))
                return default;
        }

        return json;
    }
}
