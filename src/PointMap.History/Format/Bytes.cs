using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace PointMap.History.Format;

/// <summary>Writes little-endian numbers, and varints of seven bits a byte with the lowest first.</summary>
internal sealed class ByteWriter
{
    private byte[] _bytes = new byte[256];

    public int Length { get; private set; }

    public Span<byte> Written => _bytes.AsSpan(0, Length);

    public void Clear() => Length = 0;

    public Span<byte> Take(int count)
    {
        if (_bytes.Length - Length < count)
            Array.Resize(ref _bytes, (Length + count) * 2);
        Length += count;
        return _bytes.AsSpan(Length - count, count);
    }

    public void Byte(int value) => Take(1)[0] = (byte)value;

    public void Int32(int value) => BinaryPrimitives.WriteInt32LittleEndian(Take(sizeof(int)), value);

    public void Int64(long value) => BinaryPrimitives.WriteInt64LittleEndian(Take(sizeof(long)), value);

    public void Unsigned(ulong value)
    {
        for (; value >= 0x80; value >>= 7)
            Byte((int)value | 0x80);
        Byte((int)value);
    }

    /// <summary>Zigzag: 0, -1, 1, -2 are written as 0, 1, 2, 3.</summary>
    public void Signed(long value) => Unsigned((ulong)((value << 1) ^ (value >> 63)));

    public void Text(ReadOnlySpan<char> text) => Encoding.UTF8.GetBytes(text, Take(Encoding.UTF8.GetByteCount(text)));
}

/// <summary>Reads what <see cref="ByteWriter"/> wrote. The bytes have passed their checksum.</summary>
internal ref struct ByteReader(ReadOnlySpan<byte> bytes, int offset = 0)
{
    private readonly ReadOnlySpan<byte> _bytes = bytes;

    public int Offset { get; private set; } = offset;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Take(int count) => _bytes.Slice((Offset += count) - count, count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte Byte() => _bytes[Offset++];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Int32() => BinaryPrimitives.ReadInt32LittleEndian(Take(sizeof(int)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Int64() => BinaryPrimitives.ReadInt64LittleEndian(Take(sizeof(long)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Unsigned()
    {
        ulong value = 0;
        for (var shift = 0; ; shift += 7)
        {
            var next = Byte();
            value |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80)
                return value;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Signed() => Unsigned() is var zigzag ? (long)(zigzag >> 1) ^ -(long)(zigzag & 1) : 0;
}

/// <summary>SQLite checks its own structure but not the contents, so each stored blob starts with a CRC-32C of the rest.</summary>
internal static class Checksum
{
    public const int Length = sizeof(uint);

    public static byte[] Seal(ReadOnlySpan<byte> contents, long seed)
    {
        var blob = new byte[Length + contents.Length];
        BinaryPrimitives.WriteUInt32LittleEndian(blob, Of(contents, seed));
        contents.CopyTo(blob.AsSpan(Length));
        return blob;
    }

    public static bool IsIntact(ReadOnlySpan<byte> blob, long seed) => blob.Length >= Length && BinaryPrimitives.ReadUInt32LittleEndian(blob) == Of(blob[Length..], seed);

    public static uint Of(string text) => Of(Encoding.UTF8.GetBytes(text), seed: 0);

    private static uint Of(ReadOnlySpan<byte> bytes, long seed)
    {
        var crc = BitOperations.Crc32C(uint.MaxValue, (ulong)seed);
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
            crc = BitOperations.Crc32C(crc, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        foreach (var next in bytes)
            crc = BitOperations.Crc32C(crc, next);
        return ~crc;
    }
}
