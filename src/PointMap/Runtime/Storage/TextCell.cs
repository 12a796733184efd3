using System.Buffers;
using System.ComponentModel;
using System.Runtime.InteropServices;

namespace PointMap.Runtime;

/// <summary>A text that changes in place. It becomes a string only when someone asks for one.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TextCell
{
    private readonly int _capacity;
    private char[] _chars = [];
    private int _length;
    private string? _string;

    /// <param name="capacity">The room that it takes at its first text.</param>
    /// <param name="reserves">It takes that room at once.</param>
    internal TextCell(int capacity, bool reserves = false)
    {
        _capacity = capacity;
        if (reserves)
            Reserve(0);
    }

    public Text Text => new(Memory);

    internal ReadOnlyMemory<char> Memory => _string?.AsMemory() ?? _chars.AsMemory(0, _length);

    public void Set(Text text) => Set(text.Memory);

    internal void Set(ReadOnlyMemory<char> text)
    {
        Reserve(0);
        if (MemoryMarshal.TryGetString(text, out var whole, out _, out var length) && length == whole.Length)
            _string = whole;
        else
            Set(text.Span);
    }

    /// <summary>Decodes a string's registers as UTF-8. False if they hold no text.</summary>
    public bool Load(ReadOnlySpan<byte> registers, bool swapBytes, TextBytes used) => Load(registers, swapBytes, used, TextEncoding.Utf8);

    /// <summary>Decodes a string's registers. False if they hold no text.</summary>
    public bool Load(ReadOnlySpan<byte> registers, bool swapBytes, TextBytes used, TextEncoding encoding)
    {
        const int StackLimit = 512;
        var most = RegisterText.MostChars(registers.Length, encoding);
        var room = most + (registers.Length / sizeof(char));
        var rented = room > StackLimit ? ArrayPool<char>.Shared.Rent(room) : null;
        Span<char> buffer = rented ?? stackalloc char[room];
        var bytes = MemoryMarshal.AsBytes(buffer[most..]);

        var count = 0;
        for (var i = used == TextBytes.Low ? 1 : 0; i < registers.Length; i += used == TextBytes.Both ? 1 : 2)
            bytes[count++] = registers[swapBytes ? i ^ 1 : i];

        var length = RegisterText.Decode(bytes[..count], encoding, buffer[..most]);
        Set(buffer[..length]);
        if (rented is not null)
            ArrayPool<char>.Shared.Return(rented);
        return length > 0;
    }

    public override string ToString() => _string ??= new string(_chars, 0, _length);

    internal void Set(ReadOnlySpan<char> text)
    {
        Reserve(0);
        if (text.SequenceEqual(Memory.Span))
            return;
        Reserve(text.Length);
        text.CopyTo(_chars);
        _length = text.Length;
        _string = null;
    }

    internal void CopyFrom(TextCell source) => Set(source.Memory);

    private void Reserve(int length)
    {
        if (_chars.Length < Math.Max(length, 1))
            _chars = new char[Math.Max(_capacity, length > _capacity ? length * 2 : 0)];
    }
}
