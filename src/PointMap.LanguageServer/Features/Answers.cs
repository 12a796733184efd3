using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Text;

namespace PointMap.LanguageServer.Features;

/// <summary>What a name or a word of a template is.</summary>
internal enum ItemKind
{
    Key,
    Value,
    Template,
    Section,
    Attribute,
    Point,
    Metric,
    Group,
    Code,
    Function,
    Keyword,
    Number,
    String,
    Operator,
    Comment,
}

/// <param name="Label">What the list shows.</param>
/// <param name="Kind">Decides its icon.</param>
/// <param name="Edit">What choosing it does. The span is on one line and holds the cursor, and the text is no snippet.</param>
/// <param name="Detail">A few plain words beside the label.</param>
/// <param name="Documentation">In Markdown.</param>
internal sealed record Completion(string Label, ItemKind Kind, TextEdit Edit, string? Detail = null, string? Documentation = null)
{
    /// <summary>What the text from the edit's start to the cursor is matched with.</summary>
    public string FilterText { get; init; } = Label;
}

/// <param name="Label">The whole call.</param>
/// <param name="Parameters">Where each stands in the label.</param>
/// <param name="Documentation">In Markdown.</param>
internal sealed record Signature(string Label, IReadOnlyList<Range> Parameters, string? Documentation);

internal sealed record SignatureHelp(IReadOnlyList<Signature> Signatures, int ActiveSignature, int ActiveParameter);

internal sealed record Hover(SourceSpan Span, string Markdown);

/// <summary>A name that can be renamed, and its text without quotes.</summary>
internal sealed record RenameTarget(SourceSpan Span, string Name);

/// <summary>The edits of a rename, in any files; or else why it cannot be done.</summary>
internal sealed record RenameResult(IReadOnlyList<TextEdit> Edits, string? Refusal = null);

/// <param name="Name">Never empty.</param>
/// <param name="Kind">Decides its icon.</param>
/// <param name="Detail">A few plain words beside the name.</param>
/// <param name="Whole">All its text, which holds the next span.</param>
/// <param name="NameSpan">Its name.</param>
/// <param name="Children">What it holds.</param>
internal sealed record OutlineItem(
    string Name, ItemKind Kind, string? Detail, SourceSpan Whole, SourceSpan NameSpan, IReadOnlyList<OutlineItem> Children);

/// <summary>A token of an expression. It may run over several lines.</summary>
internal readonly record struct ColouredSpan(SourceSpan Span, ItemKind Kind);
