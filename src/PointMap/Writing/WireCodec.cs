using System.Globalization;
using System.Numerics;
using PointMap.Polling;
using PointMap.Shared;

namespace PointMap.Writing;

/// <summary>Between raw values and the bytes of their registers: the inverse of the generated decoders.</summary>
internal static class WireCodec
{
    public static bool IsFloat(RegisterInfo register) => register.Type is WireType.Float16 or WireType.Float32 or WireType.Float64;

    /// <summary>The lowest and highest raw value of a point that is not a float or a string.</summary>
    public static (BigInteger Min, BigInteger Max) RangeOf(PointInfo point)
    {
        var register = point.Register!;
        var bits = WireLayout.FieldBits(register);
        return register.Type switch
        {
            _ when point.Type == DataType.Bool => (0, 1),
            WireType.Bool => (0, 1),
            WireType.Bcd16 or WireType.Bcd32 when register.BitCount == 0 => (0, BigInteger.Pow(10, bits / 4) - 1),
            _ when register.Radix is { } radix =>
                AroundZero(IntegerForms.LargestInRadix(radix, register.Width, IsSigned(register)), IsSigned(register)),
            _ when register.Sign == SignFormat.Magnitude => AroundZero(WireLayout.Ones(bits - 1), isSigned: true),
            _ when IsSigned(register) => (-(BigInteger)WireLayout.Ones(bits - 1) - 1, WireLayout.Ones(bits - 1)),
            _ => (0, WireLayout.Ones(bits)),
        };
    }

    /// <summary>The point's bits for a raw value, shifted down; null if the value does not fit.</summary>
    public static ulong? FieldOf(PointInfo point, Rational raw)
    {
        var register = point.Register!;
        switch (register.Type)
        {
            case WireType.Float16:
                return raw.ToFloat<Half>() is var half && Half.IsFinite(half) ? BitConverter.HalfToUInt16Bits(half) : null;
            case WireType.Float32:
                return raw.ToFloat<float>() is var single && float.IsFinite(single) ? BitConverter.SingleToUInt32Bits(single) : null;
            case WireType.Float64:
                return raw.ToFloat<double>() is var real && double.IsFinite(real) ? BitConverter.DoubleToUInt64Bits(real) : null;
        }

        var whole = raw.Round();
        var (min, max) = RangeOf(point);
        if (whole < min || whole > max)
            return null;
        if (register.Radix is { } radix)
            return IntegerForms.InRadix((decimal)whole, radix, register.Width, IsSigned(register));
        if (register.Sign == SignFormat.Magnitude)
            return IntegerForms.WithSignBit((decimal)whole, WireLayout.FieldBits(register));
        return register.Type is WireType.Bcd16 or WireType.Bcd32 && register.BitCount == 0
            ? ulong.Parse(whole.ToString(CultureInfo.InvariantCulture), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture)
            : (ulong)(whole & WireLayout.Ones(WireLayout.FieldBits(register)));
    }

    /// <summary>What a raw value that fits reads as, once the wire type has rounded it.</summary>
    public static Rational AsStored(RegisterInfo register, Rational raw) => register.Type switch
    {
        WireType.Float16 => Rational.OfDecimal((double)raw.ToFloat<Half>()),
        WireType.Float32 => Rational.OfDecimal(raw.ToFloat<float>()),
        WireType.Float64 => Rational.OfDecimal(raw.ToFloat<double>()),
        _ => Rational.Of(raw.Round()),
    };

    /// <summary>The whole wire value with the point's bits replaced.</summary>
    public static ulong Merge(RegisterInfo register, ulong whole, ulong field) =>
        (whole & ~WireLayout.MaskOf(register)) | (field << register.FirstBit);

    /// <summary>Whether a whole wire value reads as "no value".</summary>
    public static bool IsSentinel(RegisterInfo register, ulong whole) =>
        register.Invalid.Contains(register.Type is WireType.Int8 or WireType.UInt8 ? whole & 0xFF : whole)
        || register.InvalidFields.Contains((whole & WireLayout.MaskOf(register)) >> register.FirstBit);

    private static bool IsSigned(RegisterInfo register) =>
        register.Type is WireType.Int8 or WireType.Int16 or WireType.Int32 or WireType.Int48 or WireType.Int64;

    private static (BigInteger Min, BigInteger Max) AroundZero(decimal largest, bool isSigned) =>
        (isSigned ? -(BigInteger)largest : 0, (BigInteger)largest);
}
