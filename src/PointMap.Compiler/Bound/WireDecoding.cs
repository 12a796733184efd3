using PointMap.Compiler.Symbols;
using PointMap.Compiler.Templates;

namespace PointMap.Compiler.Bound;

/// <summary>From the registers of a number or a bool to its raw value.</summary>
internal static class WireDecoding
{
    /// <param name="layout">The point's layout.</param>
    /// <param name="at">C# for the offset of its first register, or of its bit, in the block.</param>
    public static BoundNode Raw(RegisterLayout layout, string at)
    {
        if (layout.Table.HoldsBits())
            return Nodes.Code($"Registers.Bit(data, {at})", ExprType.Bool);
        var (type, size) = (layout.Type, layout.Type.Bits());
        var reader = layout.Width > 1 ? $"{layout.ByteOrder.ToString()[0]}{layout.ByteOrder.ToString().Substring(1).ToLowerInvariant()}{size}"
            : layout.ByteOrder is ByteOrder.ABCD or ByteOrder.CDAB ? "Ab16" : "Ba16";
        var bits = Unless(Integer($"registers.{reader}({at}){(size == 8 ? " & 0xFF" : "")}", size), layout.Invalid);
        if (layout.IsFlag)
            return Nodes.Call($"({{0}} & {Hex(1UL << layout.FirstBit)}) != 0", ExprType.Bool, bits);
        if (layout.BitCount > 0)
        {
            size = layout.BitCount;
            bits = Unless(Integer($"{(layout.FirstBit == 0 ? "{0}" : $"({{0}} >> {layout.FirstBit})")} & {Hex(ulong.MaxValue >> (64 - size))}", size, bits), layout.InvalidFields);
        }

        return type switch
        {
            WireType.Bool => Nodes.Call("{0} != 0", ExprType.Bool, bits),
            WireType.Bcd16 or WireType.Bcd32 => Nodes.Call(new("Registers.FromBcd({0})", ExprType.Int) { MayFail = true }, 1e8, bits),
            WireType.Float16 or WireType.Float64 => Nodes.Finite(Nodes.Call($"Registers.{type}({{0}})", ExprType.Real, bits)),
            WireType.Float32 => Nodes.Call(new("{0}", ExprType.Single) { Requires = "Reals.IsFinite({0})" }, Nodes.Call("Registers.Float32({0})", ExprType.Real, bits)),
            WireType.UInt64 => Nodes.Call("(Int128)unchecked((ulong){0})", ExprType.Wide, bits),
            _ when type.IsSigned() && size < 64 => Integer($"Registers.Signed({{0}}, {size})", size - 1, bits),
            _ => bits,
        };
    }

    /// <summary>A long with these bits.</summary>
    public static string Hex(ulong bits) => bits > long.MaxValue ? $"unchecked((long)0x{bits:X})" : $"0x{bits:X}";

    private static BoundNode Integer(string template, int bits, params BoundNode[] arguments) => Nodes.Call(new(template, ExprType.Int), Math.Pow(2, bits), arguments);

    private static BoundNode Unless(BoundNode bits, IReadOnlyList<ulong> sentinels) => sentinels.Count == 0
        ? bits
        : Nodes.Call(new("{0}", ExprType.Int) { Requires = string.Join(" && ", sentinels.Select(sentinel => $"{{0}} != {Hex(sentinel)}")) }, bits.Magnitude, bits);
}
