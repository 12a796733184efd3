using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Templates;
using PointMap.Shared;

namespace PointMap.Compiler.Symbols;

/// <summary>From the numbers under <c>invalid</c> to the bits that mean no value.</summary>
internal static class Sentinels
{
    public static RegisterLayout AddTo(RegisterLayout layout, MemberSymbol member)
    {
        var spec = member.Spec;
        var whole = new List<ulong>();
        var fields = new List<ulong>();
        foreach (var sentinel in spec.Invalid ?? (member.Device.Modbus.Invalid.TryGetValue(layout.Type, out var defaults) ? defaults : []))
        {
            var number = sentinel.Value;
            var mayBeField = spec is { Invalid: not null, Bits: not null } && (number.Real >= 0 || layout.Type.IsSigned());
            if (mayBeField && (InForm(number, layout, layout.BitCount) ?? IntegerBits(number, layout.BitCount)) is { } field)
                fields.Add(field);
            else if ((InForm(number, layout, layout.Type.Bits()) ?? BitsOf(number, layout.Type)) is { } bits)
                whole.Add(bits);
            else
                member.Report(sentinel.Span, Messages.SentinelOutsideType(Spellings.Of(layout.Type), sentinel.Span.Text));
        }

        return layout with { Invalid = [.. whole.Distinct()], InvalidFields = [.. fields.Distinct()] };
    }

    /// <summary>Beside <c>sign</c> or <c>radix</c> a decimal number gives the value, if it can be one.</summary>
    private static ulong? InForm(NumberText number, RegisterLayout layout, int bits)
    {
        if (number is not { IsHex: false, Whole: { } value })
            return null;
        if (layout.Radix is { } radix)
            return IntegerForms.InRadix(value, radix, layout.Width, layout.Type.IsSigned());
        return layout.Sign == SignFormat.Magnitude ? IntegerForms.WithSignBit(value, bits) : null;
    }

    /// <summary>Hexadecimal gives the bits themselves. A decimal number gives a float's or BCD's value, if it can be one.</summary>
    private static ulong? BitsOf(NumberText number, WireType type)
    {
        if (number.IsHex || type.IsInteger())
            return IntegerBits(number, type.Bits());
        return type switch
        {
            WireType.Float64 => (ulong)BitConverter.DoubleToInt64Bits(number.Real),
            WireType.Float32 =>
                float.IsInfinity((float)number.Real) ? null : BitConverter.ToUInt32(BitConverter.GetBytes((float)number.Real), 0),
            WireType.Float16 => HalfBits(number.Real),
            _ when number.Whole >= 0 && number.Real < Math.Pow(10, type.Bits() / 4) => Convert.ToUInt64($"{number.Whole}", 16),
            _ => IntegerBits(number, type.Bits()),
        };
    }

    private static ulong? IntegerBits(NumberText number, int bits)
    {
        var mask = ulong.MaxValue >> (64 - bits);
        return number.Whole is { } whole && whole <= mask && whole >= -1L << (bits - 1)
            ? (whole < 0 ? unchecked((ulong)(long)whole) : (ulong)whole) & mask
            : null;
    }

    private static ulong? HalfBits(double value)
    {
        var exponent = -14;
        while (Math.Abs(value) >= Math.Pow(2, exponent + 1) && exponent < 16)
            exponent++;
        var bits = ((exponent + 14) << 10) + Math.Round(Math.Abs(value) / Math.Pow(2, exponent - 10));
        return bits < 0x7C00 ? (ulong)bits | (value < 0 ? 0x8000u : 0) : null;
    }
}
