using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text;

namespace PointMap.Runtime;

/// <summary>Writes JSON tokens as UTF-8. <see cref="Flush"/> hands over the last of them.</summary>
internal ref struct JsonOutput(IBufferWriter<byte> destination)
{
    private const int LongestToken = 48;

    private Span<byte> _room;
    private int _used;

    /// <summary>A text as a JSON string, between two fragments of JSON.</summary>
    public static byte[] Encode(ReadOnlySpan<byte> before, string text, ReadOnlySpan<byte> after)
    {
        var buffer = new ArrayBufferWriter<byte>();
        var output = new JsonOutput(buffer);
        output.Raw(before);
        output.Text(text);
        output.Raw(after);
        output.Flush();
        return buffer.WrittenSpan.ToArray();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Raw(scoped ReadOnlySpan<byte> json)
    {
        json.CopyTo(Room(json.Length));
        _used += json.Length;
    }

    public void Head(long ticks, string sourceId)
    {
        Raw("{\"time\":\""u8);
        var room = Room(LongestToken);
        new DateTime(ticks).TryFormat(room, out _, "O", CultureInfo.InvariantCulture);
        _used += room[..27].TrimEnd((byte)'0').TrimEnd((byte)'.').Length;
        Raw("Z\",\"source\":"u8);
        Text(sourceId);
    }

    public void Value(PointValue value, DataType type)
    {
        if (value.Kind == PointValueKind.Text)
            Text(value.Text.Span);
        else if (value.HasValue)
            Scalar(
                value.Kind == PointValueKind.Real
                    ? BitConverter.DoubleToInt64Bits(value.Real.GetValueOrDefault())
                    : (long)(value.Integer ?? (value.Boolean == true ? 1 : 0)),
                type);
        else
            Raw("null"u8);
    }

    /// <summary>Writes the eight bytes of a slot.</summary>
    public void Scalar(long bits, DataType type)
    {
        var length = JsonNumbers.Write(Room(JsonNumbers.Room), bits, type);
        _used += length;
    }

    /// <summary>Writes a key and a slot with one check for room. The key is copied in blocks of 16, and must be padded to those.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Member(byte[] paddedKey, int keyLength, long bits, DataType type)
    {
        var room = Room(paddedKey.Length + JsonNumbers.Room);
        for (var at = 0; at < paddedKey.Length; at += Vector128<byte>.Count)
            Vector128.Create(paddedKey, at).CopyTo(room[at..]);
        _used += keyLength + JsonNumbers.Write(room[keyLength..], bits, type);
    }

    public void Text(scoped ReadOnlySpan<char> text)
    {
        Raw("\""u8);
        while (!text.IsEmpty)
        {
            // A lone surrogate becomes U+FFFD. The two Unicode line ends are escaped for readers of JSON Lines.
            Rune.DecodeFromUtf16(text, out var next, out var length);
            text = text[length..];
            var room = Room(LongestToken);
            if (next.Value is < ' ' or 0x85 or 0x2028 or 0x2029)
            {
                "\\u"u8.CopyTo(room);
                next.Value.TryFormat(room[2..], out _, "x4", CultureInfo.InvariantCulture);
                _used += 6;
                continue;
            }

            var escape = next.Value is '"' or '\\' ? 1 : 0;
            room[0] = (byte)'\\';
            _used += escape + next.EncodeToUtf8(room[escape..]);
        }

        Raw("\""u8);
    }

    public void Flush()
    {
        if (_used > 0)
            destination.Advance(_used);
        _used = 0;
        _room = default;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Room(int length)
    {
        if (_room.Length - _used < length)
            Grow(length);
        return _room[_used..];
    }

    private void Grow(int length)
    {
        Flush();
        _room = destination.GetSpan(length);
    }
}
