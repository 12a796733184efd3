using PointMap.LanguageServer.Features;
using PointMap.LanguageServer.Protocol;

namespace PointMap.LanguageServer.Serving;

/// <summary>The protocol's icon and colour for each kind of item.</summary>
internal static class ItemKinds
{
    private static readonly Dictionary<ItemKind, (CompletionKind Completion, SymbolKind Symbol, string Token)> Rows = new()
    {
        [ItemKind.Key] = (CompletionKind.Property, SymbolKind.Property, "property"),
        [ItemKind.Value] = (CompletionKind.Value, SymbolKind.Constant, "enumMember"),
        [ItemKind.Template] = (CompletionKind.Class, SymbolKind.Class, "class"),
        [ItemKind.Section] = (CompletionKind.Module, SymbolKind.Namespace, "namespace"),
        [ItemKind.Attribute] = (CompletionKind.Constant, SymbolKind.Constant, "parameter"),
        [ItemKind.Point] = (CompletionKind.Field, SymbolKind.Field, "variable"),
        [ItemKind.Metric] = (CompletionKind.Event, SymbolKind.Event, "variable"),
        [ItemKind.Group] = (CompletionKind.Module, SymbolKind.Namespace, "namespace"),
        [ItemKind.Code] = (CompletionKind.EnumMember, SymbolKind.EnumMember, "enumMember"),
        [ItemKind.Function] = (CompletionKind.Function, SymbolKind.Function, "function"),
        [ItemKind.Keyword] = (CompletionKind.Keyword, SymbolKind.Variable, "keyword"),
        [ItemKind.Number] = (CompletionKind.Value, SymbolKind.Constant, "number"),
        [ItemKind.String] = (CompletionKind.Value, SymbolKind.Constant, "string"),
        [ItemKind.Operator] = (CompletionKind.Operator, SymbolKind.Variable, "operator"),
        [ItemKind.Comment] = (CompletionKind.Value, SymbolKind.Variable, "comment"),
    };

    /// <summary>The legend of the semantic tokens.</summary>
    public static string[] TokenTypes { get; } = [.. Rows.Values.Select(row => row.Token).Distinct()];

    public static CompletionKind ToCompletionKind(this ItemKind kind) => Rows[kind].Completion;

    public static SymbolKind ToSymbolKind(this ItemKind kind) => Rows[kind].Symbol;

    public static int ToTokenType(this ItemKind kind) => Array.IndexOf(TokenTypes, Rows[kind].Token);
}
