using System.Globalization;
using System.Numerics;
using PointMap.Polling;
using PointMap.Shared;
using PointMap.Writing;

namespace PointMap.Serving;

/// <summary>Between the value of a point that is no string and its bits, shifted down. Limits and names are not its concern.</summary>
internal static class FieldCodec
{
    private const int DigitBits = 16;

    private static readonly RegisterInfo Bit = new(RegisterTable.Coil, address: 0, WireType.Bool, width: 1);

    /// <summary>How a point lies in 16-bit words. A coil or a discrete input is a word of 0 or 1, in any byte order.</summary>
    public static RegisterInfo WireOf(PointInfo point) =>
        point.Register!.Table is RegisterTable.Coil or RegisterTable.Discrete ? Bit : point.Register;

    /// <summary>The power of ten that a point is scaled by; null if it needs a factor and that has no usable value.</summary>
    public static int? ExponentOf(PointInfo point, PointValue factor)
    {
        if (point.ScaleFactor is null)
            return 0;
        return factor.Real is { } value && double.IsInteger(value) && Math.Abs(value) <= Readings.LargestFactor ? (int)value : null;
    }

    /// <summary>Null if the wire type cannot hold the value.</summary>
    public static ulong? Encode(PointInfo point, PointValue value, int exponent)
    {
        if (value.Boolean is { } truth)
            return truth == point.IsInverted ? 0UL : 1UL;
        var scaled = NumberOf(point, value) - Rational.OfDecimal(point.Offset);
        return WireCodec.FieldOf(point, point.Scale == 0 ? Rational.Of(0) : scaled / StepOf(point, exponent));
    }

    /// <summary>No value if the bits are no number of the wire type.</summary>
    public static PointValue Decode(PointInfo point, ulong field, int exponent)
    {
        if (point.Type == DataType.Bool)
            return field > 1 ? default(PointValue) : (field == 1) != point.IsInverted;
        if (RawOf(point, field) is not { } raw)
            return default;
        var number = (raw * StepOf(point, exponent)) + Rational.OfDecimal(point.Offset);
        return point.Type switch
        {
            DataType.Float32 => (PointValue)number.ToFloat<float>(),
            DataType.Float64 => (PointValue)number.ToFloat<double>(),
            _ => ValueText.AsWhole(number),
        };
    }

    private static Rational StepOf(PointInfo point, int exponent) =>
        Rational.OfDecimal(point.Scale) / Rational.OfDecimal(point.Divisor) * Rational.PowerOfTen(exponent);

    private static Rational NumberOf(PointInfo point, PointValue value)
    {
        if (value.Integer is { } whole)
            return Rational.Of(whole);
        var real = value.Real.GetValueOrDefault();
        return point.Type == DataType.Float32 ? Rational.OfDecimal((float)real) : Rational.OfDecimal(real);
    }

    /// <summary>The number before scaling; null for NaN, an infinity, or a digit that is too large.</summary>
    public static Rational? RawOf(PointInfo point, ulong field) => point.Register!.Type switch
    {
        WireType.Float16 => Finite((double)BitConverter.UInt16BitsToHalf((ushort)field)),
        WireType.Float32 => Finite(BitConverter.UInt32BitsToSingle((uint)field)),
        WireType.Float64 => Finite(BitConverter.UInt64BitsToDouble(field)),
        _ => WholeOf(point, field) is { } whole ? Rational.Of(whole) : null,
    };

    private static Rational? Finite<T>(T number)
        where T : IFloatingPoint<T> => T.IsFinite(number) ? Rational.OfDecimal(number) : null;

    private static BigInteger? WholeOf(PointInfo point, ulong field)
    {
        var register = point.Register!;
        var isSigned = WireCodec.RangeOf(point).Min < 0;
        if (register is { Type: WireType.Bcd16 or WireType.Bcd32, BitCount: 0 })
        {
            var digits = field.ToString("X", CultureInfo.InvariantCulture);
            return digits.All(char.IsAsciiDigit) ? BigInteger.Parse(digits, CultureInfo.InvariantCulture) : null;
        }

        if (register.Radix is { } radix)
            return FromDigits(field, radix, register.Width, isSigned);
        var signBit = 1UL << (WireLayout.FieldBits(register) - 1);
        if (!isSigned || field < signBit)
            return field;
        BigInteger rest = field - signBit;
        return register.Sign == SignFormat.Magnitude ? -rest : rest - signBit;
    }

    /// <summary>Only the highest digit may reach the radix.</summary>
    private static BigInteger? FromDigits(ulong field, int radix, int registers, bool isSigned)
    {
        BigInteger whole = 0;
        for (var place = registers - 1; place >= 0; place--)
        {
            var bits = (ushort)(field >> (place * DigitBits));
            int digit = isSigned ? (short)bits : bits;
            if (place < registers - 1 && Math.Abs(digit) >= radix)
                return null;
            whole = (whole * radix) + digit;
        }

        return whole;
    }
}
