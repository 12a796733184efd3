using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PointMap.Runtime;

/// <summary>
/// A reply whose length was checked once. Generated code reads it at offsets, in registers, that the compiler
/// has placed within that length, so no read checks again.
/// </summary>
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

    [MethodImpl(Inline)]
    public ushort Ab16(int at) => BinaryPrimitives.ReverseEndianness(Ba16(at));

    [MethodImpl(Inline)]
    public ushort Ba16(int at) => BitConverter.IsLittleEndian ? Raw<ushort>(at) : BinaryPrimitives.ReverseEndianness(Raw<ushort>(at));

    [MethodImpl(Inline)]
    public uint Abcd32(int at) => BinaryPrimitives.ReverseEndianness(Dcba32(at));

    [MethodImpl(Inline)]
    public uint Cdab32(int at) => BitOperations.RotateLeft(Abcd32(at), 16);

    [MethodImpl(Inline)]
    public uint Badc32(int at) => BitOperations.RotateLeft(Dcba32(at), 16);

    [MethodImpl(Inline)]
    public uint Dcba32(int at) => BitConverter.IsLittleEndian ? Raw<uint>(at) : BinaryPrimitives.ReverseEndianness(Raw<uint>(at));

    public ulong Abcd48(int at) => ((ulong)Ab16(at) << 32) | Abcd32(at + 1);

    public ulong Cdab48(int at) => ((ulong)Ab16(at + 2) << 32) | Cdab32(at);

    public ulong Badc48(int at) => ((ulong)Ba16(at) << 32) | Badc32(at + 1);

    public ulong Dcba48(int at) => ((ulong)Ba16(at + 2) << 32) | Dcba32(at);

    [MethodImpl(Inline)]
    public ulong Abcd64(int at) => BinaryPrimitives.ReverseEndianness(Dcba64(at));

    [MethodImpl(Inline)]
    public ulong Cdab64(int at) => ((ulong)Cdab32(at + 2) << 32) | Cdab32(at);

    [MethodImpl(Inline)]
    public ulong Badc64(int at) => ((ulong)Badc32(at) << 32) | Badc32(at + 2);

    [MethodImpl(Inline)]
    public ulong Dcba64(int at) => BitConverter.IsLittleEndian ? Raw<ulong>(at) : BinaryPrimitives.ReverseEndianness(Raw<ulong>(at));

    [MethodImpl(Inline)]
    private T Raw<T>(int at)
        where T : unmanaged => Unsafe.ReadUnaligned<T>(ref Unsafe.Add(ref _first, at * 2));
}
