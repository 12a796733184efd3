using System.Globalization;

namespace PointMap.Runtime;

/// <summary>Builds one text in scratch memory. A text that grows past the limit has no value.</summary>
internal ref struct TextBuilder(Scratch scratch, Span<char> room)
{
    public const int MaxLength = 1024;

    private readonly Span<char> _room = room;

    public int Length { get; private set; }

    public bool IsTooLong { get; private set; }

    public readonly Span<char> Written => _room[..Length];

    public void Append(char next, int count = 1)
    {
        if (count > 0)
            Take(count).Fill(next);
    }

    public void Append(scoped ReadOnlySpan<char> text) => text.TryCopyTo(Take(text.Length));

    public void Append<T>(T value, scoped ReadOnlySpan<char> format)
        where T : ISpanFormattable
    {
        IsTooLong |= !value.TryFormat(_room[Length..], out var written, format, CultureInfo.InvariantCulture);
        Length += written;
    }

    /// <summary>Appends a number that is not negative, with zeros before it.</summary>
    public void AppendDigits(long value, int width)
    {
        var start = Length;
        Append(value, default);
        Insert(start, '0', width - (Length - start));
    }

    public void Insert(int at, char next, int count = 1)
    {
        var tail = _room[at..Length];
        if (count <= 0 || Take(count).IsEmpty)
            return;
        tail.CopyTo(_room[(at + count)..]);
        _room.Slice(at, count).Fill(next);
    }

    public readonly Text? Finish() => IsTooLong ? null : scratch.Commit(Length);

    /// <summary>Room for so many characters, or none if they do not fit.</summary>
    public Span<char> Take(int count)
    {
        IsTooLong |= count > _room.Length - Length;
        if (IsTooLong)
            return default;
        Length += count;
        return _room.Slice(Length - count, count);
    }
}
