using System.Globalization;
using System.Numerics;

namespace PointMap.Writing;

/// <summary>An exact fraction. Undoing a scale divides, and a chain of points must round only once, at its end.</summary>
internal readonly struct Rational
{
    private const int LargestExponent = 400;
    private const int TextDigits = 40;

    private readonly BigInteger _numerator, _denominator;

    private Rational(BigInteger numerator, BigInteger denominator)
    {
        _numerator = numerator * denominator.Sign;
        _denominator = BigInteger.Abs(denominator);
    }

    public bool IsWhole => (_numerator % _denominator).IsZero;

    public static Rational operator +(Rational a, Rational b) =>
        new((a._numerator * b._denominator) + (b._numerator * a._denominator), a._denominator * b._denominator);

    public static Rational operator -(Rational a, Rational b) => a + new Rational(-b._numerator, b._denominator);

    public static Rational operator *(Rational a, Rational b) => new(a._numerator * b._numerator, a._denominator * b._denominator);

    public static Rational operator /(Rational a, Rational b) => new(a._numerator * b._denominator, a._denominator * b._numerator);

    public static bool operator <(Rational a, Rational b) => (a - b)._numerator.Sign < 0;

    public static bool operator >(Rational a, Rational b) => b < a;

    public static Rational Of(BigInteger whole) => new(whole, 1);

    /// <summary>A finite number, as its shortest decimal text.</summary>
    public static Rational OfDecimal(IFormattable number) =>
        Parse(number.ToString(null, CultureInfo.InvariantCulture)).GetValueOrDefault();

    public static Rational PowerOfTen(int exponent) =>
        exponent < 0 ? new(1, BigInteger.Pow(10, -exponent)) : Of(BigInteger.Pow(10, exponent));

    /// <summary>Reads decimal notation, as in <c>-12.5</c> or <c>1e3</c>. Null if it is too long to work with.</summary>
    public static Rational? Parse(string text)
    {
        const NumberStyles Signed = NumberStyles.AllowLeadingSign;
        if (long.TryParse(text, Signed, CultureInfo.InvariantCulture, out var whole))
            return Of(whole);
        if (text.Length > LargestExponent)
            return null;

        var parts = text.Split('e', 'E');
        var exponent = 0;
        if (parts.Length > 1 && !int.TryParse(parts[1], Signed, CultureInfo.InvariantCulture, out exponent))
            return null;
        if (exponent is < -LargestExponent or > LargestExponent)
            return null;
        if (!BigInteger.TryParse(parts[0].Replace(".", ""), Signed, CultureInfo.InvariantCulture, out var digits))
            return null;
        var point = parts[0].IndexOf('.');
        var places = point < 0 ? 0 : parts[0].Length - point - 1;
        return Of(digits) * PowerOfTen(exponent - places);
    }

    /// <summary>Rounds half away from zero.</summary>
    public BigInteger Round() => _numerator.Sign * (((2 * BigInteger.Abs(_numerator)) + _denominator) / (2 * _denominator));

    /// <summary>The nearest floating-point number, which is infinite if there is none.</summary>
    public T ToFloat<T>()
        where T : IFloatingPoint<T>
    {
        if (_numerator.IsZero)
            return T.Zero;
        var magnitude = BigInteger.Log10(BigInteger.Abs(_numerator)) - BigInteger.Log10(_denominator);
        var places = TextDigits - (int)magnitude;
        var text = string.Create(CultureInfo.InvariantCulture, $"{(this * PowerOfTen(places)).Round()}E{-places}");
        return T.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);
    }

    public override string ToString() => IsWhole && BigInteger.Abs(Round()) <= ulong.MaxValue
        ? Round().ToString(CultureInfo.InvariantCulture)
        : ToFloat<double>().ToString(CultureInfo.InvariantCulture);
}
