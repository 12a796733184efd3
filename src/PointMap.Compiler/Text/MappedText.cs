namespace PointMap.Compiler.Text;

/// <summary>A value after unquoting, unescaping and folding, which still knows where each of its characters stands.</summary>
/// <param name="value">The decoded text.</param>
/// <param name="span">Where it stands, with its quotes.</param>
/// <param name="findOffsets">Gives each character's offset in the file, and then the end's. Null if the text stands there as it is.</param>
internal sealed class MappedText(string value, SourceSpan span, Func<int[]>? findOffsets = null)
{
    private int[]? _offsets;

    public string Value { get; } = value;

    public SourceSpan Span { get; } = span;

    public SourceSpan SpanOf(int start, int end)
    {
        var from = OffsetOf(start);
        return Span.File.Span(from, (end > start ? OffsetOf(end - 1) + 1 : from) - from);
    }

    private int OffsetOf(int index) => findOffsets is null ? Span.Start + index : (_offsets ??= findOffsets())[index];
}
