using PointMap.Compiler.CSharp;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Templates;
using static PointMap.Compiler.CSharp.CodeParts;

namespace PointMap.Compiler.Bound;

/// <summary>From the registers of a number or a bool to its raw value.</summary>
internal static class WireDecoding
{
    /// <param name="layout">The point's layout.</param>
    /// <param name="at">The offset of its first register, or of its bit, in the block.</param>
    public static BoundNode Raw(RegisterLayout layout, Code at)
    {
        if (layout.Table.HoldsBits())
            return Nodes.Code(Call("Registers.Bit", "data", at), ExprType.Bool);
        var type = layout.Type;
        var size = type.Bits();
        var read = Call($"registers.{ReaderOf(layout)}", at);
        var bits = Unless(Integer(size == 8 ? read & "0xFF" : read, size), layout.Invalid);
        if (layout.IsFlag)
            return Nodes.Call((Arg0 & CSharpText.Hex(1UL << layout.FirstBit)).NotEqualTo(0), ExprType.Bool, bits);
        if (layout.BitCount > 0)
        {
            size = layout.BitCount;
            var shifted = layout.FirstBit == 0 ? Arg0 : Arg0 >> layout.FirstBit;
            var field = Integer(shifted & CSharpText.Hex(ulong.MaxValue >> (64 - size)), size, bits);
            bits = Unless(field, layout.InvalidFields);
        }

        if (layout.Sign == SignFormat.Magnitude)
            return Integer(Call("Registers.SignAndMagnitude", Arg0, size), size - 1, bits);
        if (layout.Radix is { } radix)
        {
            var fromDigits = Call("Registers.FromRadix", Arg0, radix, layout.Width, CSharpText.Bool(type.IsSigned()));
            bits = Nodes.Call(new(fromDigits, ExprType.Int) { MayFail = true }, Math.Pow(2, size), bits);
        }

        return type switch
        {
            WireType.Bool => Nodes.Call(Arg0.NotEqualTo(0), ExprType.Bool, bits),
            WireType.Bcd16 or WireType.Bcd32 =>
                Nodes.Call(new(Call("Registers.FromBcd", Arg0), ExprType.Int) { MayFail = true }, 1e8, bits),
            WireType.Float16 or WireType.Float64 => Nodes.Finite(Nodes.Call(Call($"Registers.{type}", Arg0), ExprType.Real, bits)),
            WireType.Float32 =>
                Nodes.Call(
                    new(Arg0, ExprType.Single) { Requires = Call("Reals.IsFinite", Arg0) },
                    Nodes.Call(Call("Registers.Float32", Arg0), ExprType.Real, bits)),
            WireType.UInt64 => Nodes.Call(Cast("Int128", Call("unchecked", Cast("ulong", Arg0))), ExprType.Wide, bits),
            _ when type.IsSigned() && size < 64 && layout.Radix is null => Integer(Call("Registers.Signed", Arg0, size), size - 1, bits),
            _ => bits,
        };
    }

    /// <summary>The runtime's method for a size and an order, such as <c>Cdab32</c>.</summary>
    private static string ReaderOf(RegisterLayout layout)
    {
        if (layout.Width == 1)
            return layout.ByteOrder is ByteOrder.ABCD or ByteOrder.CDAB ? "Ab16" : "Ba16";
        var order = layout.ByteOrder.ToString();
        return $"{order[0]}{order.Substring(1).ToLowerInvariant()}{layout.Type.Bits()}";
    }

    private static BoundNode Integer(CodeTemplate template, int bits, params BoundNode[] arguments) =>
        Nodes.Call(new(template, ExprType.Int), Math.Pow(2, bits), arguments);

    private static BoundNode Unless(BoundNode bits, IReadOnlyList<ulong> sentinels)
    {
        if (sentinels.Count == 0)
            return bits;
        var isNone = CodeTemplate.Combine([.. sentinels.Select(sentinel => Arg0.NotEqualTo(CSharpText.Hex(sentinel)))], Code.All);
        return Nodes.Call(new(Arg0, ExprType.Int) { Requires = isNone }, bits.Magnitude, bits);
    }
}
