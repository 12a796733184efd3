using PointMap.Compiler.Text;

namespace PointMap.Compiler.Documents;

/// <summary>A value of a YAML file. A point table is read into the same shapes.</summary>
internal abstract class DocumentNode(SourceSpan span)
{
    public SourceSpan Span { get; } = span;
}

internal sealed class ScalarNode(MappedText text, bool isPlain) : DocumentNode(text.Span)
{
    public MappedText Text { get; } = text;

    public string Value => Text.Value;

    /// <summary>Without quotes, so that YAML may have taken part of it for something else.</summary>
    public bool IsPlain { get; } = isPlain;

    public bool IsNull => IsPlain && Value is "" or "~" or "null";

    public static ScalarNode Of(string value, SourceSpan span) => new(new MappedText(value, span, () => [.. Enumerable.Repeat(span.Start, value.Length + 1)]), isPlain: false);
}

internal sealed class SequenceNode(SourceSpan span) : DocumentNode(span)
{
    public List<DocumentNode> Items { get; } = [];
}

internal sealed class MappingNode(SourceSpan span) : DocumentNode(span)
{
    public List<(ScalarNode Key, DocumentNode Value)> Entries { get; } = [];

    /// <summary>Entries were lost to a mistake that has been reported, so none should be missed.</summary>
    public bool IsDamaged { get; set; }
}

/// <summary>Stands for a value whose mistake has been reported.</summary>
internal sealed class BrokenNode(SourceSpan span) : DocumentNode(span);
