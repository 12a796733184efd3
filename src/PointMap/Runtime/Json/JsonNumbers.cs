using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace PointMap.Runtime;

/// <summary>
/// Writes a slot's number as UTF-8, eight digits at a time. Each method needs <see cref="Room"/> bytes, of which
/// it may scribble on more than the length that it gives.
/// </summary>
internal static class JsonNumbers
{
    public const int Room = 48;

    private const uint Chunk = 100_000_000;
    private const ulong AsciiZeros = 0x3030303030303030;

    private static readonly ulong[] Powers =
    [
        1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000, 10_000_000_000, 100_000_000_000,
        1_000_000_000_000, 10_000_000_000_000, 100_000_000_000_000, 1_000_000_000_000_000, 10_000_000_000_000_000,
    ];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Write(Span<byte> room, long bits, DataType type)
    {
        if (type is not (DataType.Float64 or DataType.Float32))
        {
            if (type == DataType.Bool)
            {
                BinaryPrimitives.WriteUInt64LittleEndian(
                    room, BinaryPrimitives.ReadUInt64LittleEndian(bits != 0 ? "true    "u8 : "false   "u8));
                return bits != 0 ? 4 : 5;
            }

            var minus = type == DataType.UInt64 ? 0 : (int)(bits >>> 63);
            room[0] = (byte)'-';
            return minus + Whole(room[minus..], (ulong)((bits ^ -minus) + minus));
        }

        var value = BitConverter.Int64BitsToDouble(bits);
        var size = Math.Abs(value);
        if (!(type == DataType.Float64 ? ShortestDigits.TryQuick(size, out var digits, out var places) : ShortestDigits.TryQuick((float)size, out digits, out places)))
            return Formatted(room, value, type);
        var sign = value < 0 ? 1 : 0;
        var whole = (ulong)(long)size;
        room[0] = (byte)'-';
        var length = sign + Whole(room[sign..], whole);
        return length + Fraction(room[length..], digits - (whole * Powers[Math.Min(places, Powers.Length - 1)]), places);
    }

    private static int Formatted(Span<byte> room, double value, DataType type)
    {
        _ = type == DataType.Float32
            ? ((float)value).TryFormat(room, out var length, default, CultureInfo.InvariantCulture)
            : value.TryFormat(room, out length, default, CultureInfo.InvariantCulture);
        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Whole(Span<byte> room, ulong number)
    {
        if (number >= Chunk)
            return LongWhole(room, number);
        var digits = Spread((uint)number);
        var zeros = BitOperations.TrailingZeroCount(digits | (1UL << 56)) >> 3;
        BinaryPrimitives.WriteUInt64LittleEndian(room, (digits + AsciiZeros) >> (zeros * 8));
        return 8 - zeros;
    }

    private static int LongWhole(Span<byte> room, ulong number)
    {
        var length = Whole(room, number / Chunk);
        BinaryPrimitives.WriteUInt64LittleEndian(room[length..], Spread((uint)(number % Chunk)) + AsciiZeros);
        return length + 8;
    }

    /// <summary>The point and the places after it, without zeros at the end; nothing if all are zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Fraction(Span<byte> room, ulong fraction, int places)
    {
        room[0] = (byte)'.';
        for (var length = 1; ; length += 8, places -= 8)
        {
            (var chunk, fraction) = places <= 8 ? (fraction * Powers[8 - places], 0) : Math.DivRem(fraction, Powers[places - 8]);
            var digits = Spread((uint)chunk);
            BinaryPrimitives.WriteUInt64LittleEndian(room[length..], digits + AsciiZeros);
            if (fraction == 0)
                return digits == 0 ? 0 : length + 8 - (BitOperations.LeadingZeroCount(digits) >> 3);
        }
    }

    /// <summary>
    /// A number's eight digits, one to a byte and the first in the lowest. It halves all the groups at once, dividing by
    /// multiplying.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Spread(uint number)
    {
        var fours = (number / 10_000) | ((ulong)(number % 10_000) << 32);
        var hundreds = ((fours * 10486) >> 20) & 0x0000007F0000007F;
        var twos = hundreds | ((fours - (hundreds * 100)) << 16);
        var tens = ((twos * 103) >> 10) & 0x000F000F000F000F;
        return tens | ((twos - (tens * 10)) << 8);
    }
}
