using PointMap.Runtime;

namespace PointMap.Polling;

/// <summary>Where a point's elements, bytes and bits lie in its registers.</summary>
internal static class WireLayout
{
    public static IEnumerable<RegisterCell> CellsOf(PointInfo point) =>
        Enumerable.Range(0, point.Length ?? 1).Select(element => RegisterCell.Of(point, element));

    /// <summary>The bits of the whole wire value that belong to the point.</summary>
    public static ulong MaskOf(RegisterInfo register) => Ones(FieldBits(register)) << register.FirstBit;

    /// <summary>The whole wire value of a number.</summary>
    public static ulong Read(RegisterInfo register, ReadOnlySpan<byte> registers)
    {
        ulong whole = 0;
        for (var i = 0; i < register.Width * 2; i++)
            whole = (whole << 8) | registers[PositionOf(register, i)];
        return whole;
    }

    public static void Write(RegisterInfo register, ulong whole, Span<byte> registers)
    {
        for (var i = (register.Width * 2) - 1; i >= 0; i--, whole >>= 8)
            registers[PositionOf(register, i)] = (byte)whole;
    }

    public static int FieldBits(RegisterInfo register) =>
        register.BitCount > 0 ? register.BitCount : register.Type is WireType.Int8 or WireType.UInt8 ? 8 : register.Width * 16;

    public static ulong Ones(int count) => count >= 64 ? ulong.MaxValue : (1UL << count) - 1;

    public static int ByteSwap(RegisterInfo register) => register.ByteOrder is ByteOrder.BADC or ByteOrder.DCBA ? 1 : 0;

    /// <summary>Where a byte travels, counted from the most significant.</summary>
    private static int PositionOf(RegisterInfo register, int index)
    {
        var word = register.ByteOrder is ByteOrder.CDAB or ByteOrder.DCBA ? register.Width - 1 - (index / 2) : index / 2;
        return (word * 2) + ((index & 1) ^ ByteSwap(register));
    }
}
