using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace PointMap.Runtime;

/// <summary>Writes JSON tokens as UTF-8. <see cref="Flush"/> hands over the last of them.</summary>
internal ref struct JsonOutput(IBufferWriter<byte> destination)
{
    private const int LongestToken = 48;

    private Span<byte> _room;
    private int _used;

    private static ReadOnlySpan<byte> DigitPairs =>
        "00010203040506070809101112131415161718192021222324252627282930313233343536373839404142434445464748495051525354555657585960616263646566676869707172737475767778798081828384858687888990919293949596979899"u8;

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
            Scalar(value.Kind == PointValueKind.Real ? BitConverter.DoubleToInt64Bits(value.Real.GetValueOrDefault()) : (long)(value.Integer ?? (value.Boolean == true ? 1 : 0)), type);
        else
            Raw("null"u8);
    }

    /// <summary>Writes the eight bytes of a slot.</summary>
    public void Scalar(long bits, DataType type)
    {
        var real = BitConverter.Int64BitsToDouble(bits);
        if (type == DataType.Float64)
        {
            if (ShortestDigits.TryQuick(real, out var digits, out var places))
                Fixed(digits, places);
            else
                Formatted(real);
        }
        else if (type == DataType.Float32)
        {
            if (ShortestDigits.TryQuick((float)real, out var digits, out var places))
                Fixed(digits, places);
            else
                Formatted((float)real);
        }
        else if (type == DataType.Bool)
        {
            Raw(bits != 0 ? "true"u8 : "false"u8);
        }
        else if (type == DataType.UInt64)
        {
            Formatted((ulong)bits);
        }
        else
        {
            Formatted(bits);
        }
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

    private void Formatted<T>(T value)
        where T : IUtf8SpanFormattable
    {
        value.TryFormat(Room(LongestToken), out var written, default, CultureInfo.InvariantCulture);
        _used += written;
    }

    private void Fixed(long digits, int places)
    {
        var room = Room(LongestToken);
        room[0] = (byte)'-';
        var (rest, start) = ((ulong)Math.Abs(digits), digits < 0 ? 1 : 0);
        var count = places + 1;
        while (rest >= ShortestDigits.Powers[count])
            count++;

        // Written two digits at a time from the right, one place too far; the whole part then moves back for the point.
        var end = start + count + 1;
        var at = end;
        for (; at - start > 2; at -= 2)
        {
            (rest, var pair) = Math.DivRem(rest, 100);
            (room[at - 2], room[at - 1]) = (DigitPairs[(int)pair * 2], DigitPairs[((int)pair * 2) + 1]);
        }

        if (at - start == 2)
            room[at - 1] = (byte)('0' + rest);
        var point = end - places - 1;
        for (var i = start; i < point; i++)
            room[i] = room[i + 1];
        room[point] = (byte)'.';
        while (room[end - 1] == '0')
            end--;
        _used += end - 1 == point ? point : end;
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
