using System.Buffers.Binary;
using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PointMap.Runtime;

/// <summary>
/// A reply whose length was checked once. Generated code reads it at offsets, in registers, that the compiler
/// has placed within that length, so no read checks again.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct Registers
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly ref byte _first;

    [MethodImpl(Inline)]
    public Registers(ReadOnlySpan<byte> data, int count) => _first = ref MemoryMarshal.GetReference(data[..(count * 2)]);

    /// <summary>The digits of a BCD value, or null if one is above 9.</summary>
    public static long? FromBcd(long bits)
    {
        long value = 0;
        for (var shift = 28; shift >= 0; shift -= 4)
        {
            var digit = (bits >> shift) & 0xF;
            if (digit > 9)
                return null;
            value = (value * 10) + digit;
        }

        return value;
    }

    public static bool Bit(ReadOnlySpan<byte> bits, int at) => (bits[at >> 3] & (1 << (at & 7))) != 0;

    /// <summary>Extends the sign of a number of so many bits.</summary>
    [MethodImpl(Inline)]
    public static long Signed(long bits, int count) =>
        count == 16 ? (short)bits : count == 32 ? (int)bits : bits << (64 - count) >> (64 - count);

    /// <summary>A number of so many bits, of which the top one is its sign.</summary>
    [MethodImpl(Inline)]
    public static long SignAndMagnitude(long bits, int count)
    {
        var sign = 1L << (count - 1);
        return (bits & sign) == 0 ? bits : -(bits & ~sign);
    }

    /// <summary>A number of which each register is one digit. Null if one but the first is too large for a digit.</summary>
    public static long? FromRadix(long bits, int radix, int registers, bool isSigned)
    {
        long value = 0;
        for (var place = registers - 1; place >= 0; place--)
        {
            var register = bits >> (place * 16);
            int digit = isSigned ? (short)register : (ushort)register;
            if (place < registers - 1 && Math.Abs(digit) >= radix)
                return null;
            value = (value * radix) + digit;
        }

        return value;
    }

    public static double Float16(long bits) => (double)BitConverter.Int16BitsToHalf((short)bits);

    [MethodImpl(Inline)]
    public static double Float32(long bits) => BitConverter.Int32BitsToSingle((int)bits);

    [MethodImpl(Inline)]
    public static double Float64(long bits) => BitConverter.Int64BitsToDouble(bits);

    /// <summary>
    /// Swaps 32 bits, with the register before if there is one. Swapping only 16 keeps the rest of a processor's
    /// register, so that each read would wait for the one before.
    /// </summary>
    [MethodImpl(Inline)]
    public long Ab16(int at) =>
        at > 0
            ? (ushort)BinaryPrimitives.ReverseEndianness(LittleEndian32(at - 1))
            : BinaryPrimitives.ReverseEndianness((uint)LittleEndian16(at)) >> 16;

    [MethodImpl(Inline)]
    public long Ba16(int at) => LittleEndian16(at);

    [MethodImpl(Inline)]
    public long Abcd32(int at) => BinaryPrimitives.ReverseEndianness(LittleEndian32(at));

    [MethodImpl(Inline)]
    public long Cdab32(int at) => BitOperations.RotateLeft(BinaryPrimitives.ReverseEndianness(LittleEndian32(at)), 16);

    [MethodImpl(Inline)]
    public long Badc32(int at) => BitOperations.RotateLeft(LittleEndian32(at), 16);

    [MethodImpl(Inline)]
    public long Dcba32(int at) => LittleEndian32(at);

    public long Abcd48(int at) => (Ab16(at) << 32) | Abcd32(at + 1);

    public long Cdab48(int at) => (Ab16(at + 2) << 32) | Cdab32(at);

    public long Badc48(int at) => (Ba16(at) << 32) | Badc32(at + 1);

    public long Dcba48(int at) => (Ba16(at + 2) << 32) | Dcba32(at);

    [MethodImpl(Inline)]
    public long Abcd64(int at) => BinaryPrimitives.ReverseEndianness(Dcba64(at));

    [MethodImpl(Inline)]
    public long Cdab64(int at) => (Cdab32(at + 2) << 32) | Cdab32(at);

    [MethodImpl(Inline)]
    public long Badc64(int at) => (Badc32(at) << 32) | Badc32(at + 2);

    [MethodImpl(Inline)]
    public long Dcba64(int at) => BitConverter.IsLittleEndian ? Raw<long>(at) : BinaryPrimitives.ReverseEndianness(Raw<long>(at));

    [MethodImpl(Inline)]
    private ushort LittleEndian16(int at) =>
        BitConverter.IsLittleEndian ? Raw<ushort>(at) : BinaryPrimitives.ReverseEndianness(Raw<ushort>(at));

    [MethodImpl(Inline)]
    private uint LittleEndian32(int at) => BitConverter.IsLittleEndian ? Raw<uint>(at) : BinaryPrimitives.ReverseEndianness(Raw<uint>(at));

    [MethodImpl(Inline)]
    private T Raw<T>(int at)
        where T : unmanaged => Unsafe.ReadUnaligned<T>(ref Unsafe.Add(ref _first, at * 2));
}
