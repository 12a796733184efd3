using PointMap.Compiler.Text;

namespace PointMap.Compiler.Documents;

/// <summary>A value of a YAML file. A point table is read into the same shapes.</summary>
internal abstract class DocumentNode(SourceSpan span)
{
    public SourceSpan Span { get; } = span;
}

/// <summary>Made from a value and a span, it stands in the file as it is.</summary>
internal sealed class ScalarNode(string value, SourceSpan span, bool isPlain) : DocumentNode(span)
{
    private MappedText? _text;

    public ScalarNode(MappedText text, bool isPlain)
        : this(text.Value, text.Span, isPlain) => _text = text;

    /// <summary>Only expressions need it, and a large file has many scalars.</summary>
    public MappedText Text => _text ??= new(Value, Span);

    public string Value { get; } = value;

    /// <summary>Without quotes, so that YAML may have taken part of it for something else.</summary>
    public bool IsPlain { get; } = isPlain;

    public bool IsNull => IsPlain && Value is "" or "~" or "null";

    public static ScalarNode Of(string value, SourceSpan span) =>
        new(
            new MappedText(value, span, () => [.. Enumerable.Repeat(new CharacterPlace(span.Start, span.Start + 1), value.Length + 1)]),
            isPlain: false);
}

/// <summary>Its span is only its start.</summary>
internal abstract class CollectionNode(SourceSpan span) : DocumentNode(span)
{
    /// <summary>It is written in brackets.</summary>
    public bool IsFlow { get; set; }

    /// <summary>The offset after its closing bracket or its last value.</summary>
    public int End { get; set; } = span.End;
}

internal sealed class SequenceNode(SourceSpan span) : CollectionNode(span)
{
    public List<DocumentNode> Items { get; } = [];
}

internal sealed class MappingNode(SourceSpan span) : CollectionNode(span)
{
    public List<(ScalarNode Key, DocumentNode Value)> Entries { get; } = [];

    /// <summary>Entries were lost to a mistake that has been reported, so none should be missed.</summary>
    public bool IsDamaged { get; set; }
}

/// <summary>Stands for a value whose mistake has been reported.</summary>
internal sealed class BrokenNode(SourceSpan span) : DocumentNode(span);

/// <summary>Stands for the value of a word that has no colon yet. That has been reported, and the word is no key so far.</summary>
internal sealed class UnfinishedNode(SourceSpan span) : DocumentNode(span);
