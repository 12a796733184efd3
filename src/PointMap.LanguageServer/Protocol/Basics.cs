namespace PointMap.LanguageServer.Protocol;

// The records of this folder are the Language Server Protocol's, with only the members that the server uses.

/// <summary>Both count from 0, the character in UTF-16 code units.</summary>
internal readonly record struct Position(int Line, int Character);

internal readonly record struct TextRange(Position Start, Position End);

internal sealed record Location(string Uri, TextRange Range);

internal sealed record RangeEdit(TextRange Range, string NewText);

internal sealed record WorkspaceEdit(Dictionary<string, RangeEdit[]> Changes);

internal sealed record MarkupContent(string Kind, string Value);

internal static class ErrorCodes
{
    public const int InvalidRequest = -32600;
    public const int InternalError = -32603;
    public const int ServerNotInitialized = -32002;
    public const int RequestFailed = -32803;
}
