using System.ComponentModel;
using System.Globalization;

namespace PointMap.Runtime;

[EditorBrowsable(EditorBrowsableState.Never)]
public enum Rounding
{
    HalfAwayFromZero,
    Ceiling,
    Floor,
    AwayFromZero,
    TowardZero,
}

/// <summary>Digits × 10^exponent, with up to 37 digits. A double counts as its shortest decimal text.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct ExactDecimal(Int128 digits, int exponent)
{
    private const int Capacity = 37;
    private const long LargestExactInDouble = 1L << 53;

    /// <summary>5^27 is the last power of five below 2^63.</summary>
    private const int MostPlacesToDivide = 27;

    private static readonly Int128[] Powers =
        [.. Enumerable.Range(0, Capacity + 2).Select(n => Enumerable.Repeat(10, n).Aggregate(Int128.One, (power, ten) => power * ten))];

    internal Int128 Digits { get; } = digits;

    internal int Exponent { get; } = exponent;

    internal int DigitCount
    {
        get
        {
            // The number of bits leaves two counts to choose from. 1233 ÷ 4096 is just under log10(2).
            var size = Int128.Abs(Digits);
            var fewest = ((128 - (int)Int128.LeadingZeroCount(size)) * 1233) >> 12;
            return size >= Powers[fewest] ? fewest + 1 : fewest;
        }
    }

    public static ExactDecimal Of(double value)
    {
        var (digits, exponent) = ShortestDigits.Of(value);
        return new(digits, exponent);
    }

    public static ExactDecimal OfSingle(double value)
    {
        var (digits, exponent) = ShortestDigits.Of((float)value);
        return new(digits, exponent);
    }

    /// <summary>Multiplies by a number of up to 18 digits. This one must have no more than 20.</summary>
    public ExactDecimal Times(long digits, int exponent) => new(Digits * digits, Exponent + exponent);

    /// <summary>
    /// Divides by a positive number of up to 18 digits. A remainder leaves a trace in the last digit, so that a tie is not made
    /// up.
    /// </summary>
    public ExactDecimal Over(long divisor)
    {
        var (quotient, remainder) = Int128.DivRem(Digits, divisor);
        var exponent = Exponent;
        for (; remainder != 0 && Int128.Abs(quotient) < Powers[Capacity - 2]; exponent--)
        {
            (var digit, remainder) = Int128.DivRem(remainder * 10, divisor);
            quotient = (quotient * 10) + digit;
        }

        return new(quotient % 5 == 0 ? quotient + Int128.Sign(remainder) : quotient, exponent);
    }

    public ExactDecimal Plus(ExactDecimal other)
    {
        if (Digits == 0 || other.Digits == 0)
            return Digits == 0 ? other : this;
        if (Exponent == other.Exponent && Int128.Abs(Digits) < Powers[Capacity] && Int128.Abs(other.Digits) < Powers[Capacity])
            return new(Digits + other.Digits, Exponent);
        var top = Math.Max(Exponent + DigitCount, other.Exponent + other.DigitCount);
        var exponent = Math.Max(Math.Min(Exponent, other.Exponent), top - Capacity);
        return new(AlignedTo(exponent) + other.AlignedTo(exponent), exponent);
    }

    public ExactDecimal Round(int places, Rounding mode)
    {
        var dropped = -places - Exponent;
        if (dropped <= 0)
            return this;
        return new(dropped > Capacity + 1 ? Quotient(Int128.Sign(Digits), 10, mode) : Quotient(Digits, Powers[dropped], mode), -places);
    }

    /// <summary>The nearest double, which is infinite if there is none.</summary>
    public double ToDouble()
    {
        if (Int128.Abs(Digits) <= LargestExactInDouble && Math.Abs(Exponent) < ShortestDigits.Powers.Length)
            return Exponent < 0 ? (long)Digits / ShortestDigits.Powers[-Exponent] : (long)Digits * ShortestDigits.Powers[Exponent];
        return Exponent is <= 0 and >= -MostPlacesToDivide && Digits != 0 ? Divided() : Parsed();
    }

    /// <summary>The nearest whole number, if 64 bits hold it.</summary>
    public Int128? ToWide()
    {
        var whole = Round(0, Rounding.HalfAwayFromZero);
        return whole.Digits == 0 ? 0 : whole.DigitCount + whole.Exponent > 20 ? null : Integers.Fit(whole.AlignedTo(0));
    }

    internal ExactDecimal Trimmed()
    {
        var digits = Digits;
        var exponent = Digits == 0 ? 0 : Exponent;
        for (; digits != 0 && digits % 10 == 0; exponent++)
            digits /= 10;
        return new(digits, exponent);
    }

    /// <summary>Rounds to a multiple of a step that is not zero.</summary>
    internal ExactDecimal ToMultipleOf(ExactDecimal step, Rounding mode)
    {
        var exponent = Math.Min(Exponent, step.Exponent);
        if (Digits == 0 || DigitCount + Exponent - exponent > Capacity)
            return this;
        if (step.DigitCount + step.Exponent - exponent > Capacity)
            return new(Quotient(Int128.Sign(Digits), 10 * Int128.Sign(step.Digits), mode) * step.Digits, step.Exponent);
        return new(Quotient(AlignedTo(exponent), step.AlignedTo(exponent), mode) * step.Digits, step.Exponent);
    }

    private static Int128 Quotient(Int128 dividend, Int128 divisor, Rounding mode)
    {
        var (quotient, remainder) = Int128.DivRem(dividend, divisor);
        var sign = Int128.Sign(remainder) * Int128.Sign(divisor);
        var grows = mode switch
        {
            Rounding.HalfAwayFromZero => Int128.Abs(remainder) >= Int128.Abs(divisor) - Int128.Abs(remainder),
            Rounding.Ceiling => sign > 0,
            Rounding.Floor => sign < 0,
            _ => mode == Rounding.AwayFromZero,
        };
        return grows ? quotient + sign : quotient;
    }

    /// <summary>A quotient of at least 63 bits, with a trace of what is left, rounds as the exact one does.</summary>
    private double Divided()
    {
        var size = (UInt128)Int128.Abs(Digits);
        var up = (int)UInt128.LeadingZeroCount(size);
        var fives = (ulong)(Powers[-Exponent] >> -Exponent);
        var (quotient, remainder) = UInt128.DivRem(size << up, fives);
        var down = 128 - 63 - (int)UInt128.LeadingZeroCount(quotient);
        var isExact = remainder == 0 && (quotient >> down << down) == quotient;
        double top = (long)(quotient >> down) | (isExact ? 0L : 1L);
        return Math.ScaleB(Digits < 0 ? -top : top, down - up + Exponent);
    }

    private double Parsed()
    {
        Span<char> text = stackalloc char[64];
        Digits.TryFormat(text, out var length, default, CultureInfo.InvariantCulture);
        text[length++] = 'E';
        Exponent.TryFormat(text[length..], out var more, default, CultureInfo.InvariantCulture);
        return double.Parse(text[..(length + more)], NumberStyles.Float, CultureInfo.InvariantCulture);
    }

    /// <summary>Digits that are cut off leave a trace in the last one, so that a tie is not made up.</summary>
    private Int128 AlignedTo(int exponent) =>
        exponent <= Exponent ? Digits * Powers[Exponent - exponent] : Round(-exponent, Rounding.AwayFromZero).Digits;
}
