namespace PointMap.Compiler.Text;

/// <summary>The offsets in a file of one decoded character. An escape makes it longer than one, and folding may leave it nothing.</summary>
internal readonly record struct CharacterPlace(int Start, int End);

/// <summary>A value after unquoting, unescaping and folding, which still knows where each of its characters stands.</summary>
/// <param name="value">The decoded text.</param>
/// <param name="span">Where it stands, with its quotes.</param>
/// <param name="findPlaces">Gives each character's place, and then the end's. Null if the text stands there as it is.</param>
internal sealed class MappedText(string value, SourceSpan span, Func<CharacterPlace[]>? findPlaces = null)
{
    private CharacterPlace[]? _places;

    public string Value { get; } = value;

    public SourceSpan Span { get; } = span;

    public SourceSpan SpanOf(int start, int end)
    {
        var from = PlaceOf(start).Start;
        return Span.File.Span(from, end > start ? PlaceOf(end - 1).End - from : 0);
    }

    /// <summary>The first character that stands at or after an offset of the file, or else the length.</summary>
    public int IndexAt(int offset)
    {
        var low = 0;
        var high = Value.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (PlaceOf(middle).Start < offset)
                low = middle + 1;
            else
                high = middle;
        }

        return low;
    }

    private CharacterPlace PlaceOf(int index) =>
        findPlaces is null ? new(Span.Start + index, Span.Start + index + 1) : (_places ??= findPlaces())[index];
}
