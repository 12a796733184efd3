using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using PointMap.Shared;

namespace PointMap.Runtime;

/// <summary>Scaling and rounding that go by a number's decimal digits, not by its binary value.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Decimals
{
    private const int AllPlaces = 400;

    /// <summary>
    /// The double nearest to digits × 10^-places, for at most 2^33 and a constant of at most six places, without a division.
    /// The first product is exact, and the second errs by under 2^-71 of the result, which is never that near to a tie.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double WithPlaces(long digits, int places)
    {
        var number = (double)digits;
        var head = HeadOf(places);
        var power = PowerOf(places);
        var tail = number * ((1 - (head * power)) / power);
        return Fma.IsSupported || AdvSimd.Arm64.IsSupported ? Math.FusedMultiplyAdd(number, head, tail) : (number * head) + tail;
    }

    /// <summary>Whether a number can be a scale factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsFactor(long number) => (ulong)(number + Readings.LargestFactor) <= 2 * Readings.LargestFactor;

    /// <summary>
    /// The double nearest to digits × 10^exponent, for digits that a double holds and an exponent within ±22.
    /// One of the two powers is 1, which spares a branch on the exponent's sign.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Shift(long digits, long exponent)
    {
        var up = (int)(exponent & ~(exponent >> 63));
        return digits * ShortestDigits.Powers[up] / ShortestDigits.Powers[up - (int)exponent];
    }

    public static double Scaled(double value, long exponent) =>
        ExactDecimal.Of(value).Times(1, (int)Math.Clamp(exponent, -2 * AllPlaces, 2 * AllPlaces)).ToDouble();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Round(double value, long places)
    {
        if (places is >= 0 and <= 9)
        {
            // Far from a tie, the binary and the decimal value round the same way.
            var power = ShortestDigits.Powers[(int)places];
            var scaled = value * power;
            var nearest = Math.Round(scaled);
            if (Math.Abs(scaled - nearest) < 0.499 && Math.Abs(scaled) < 1e12)
                return (nearest / power) + 0d;
        }

        return RoundBy(value, places, Rounding.HalfAwayFromZero);
    }

    /// <summary>SolarNetwork leaves a number as it is when the places are negative.</summary>
    public static long PlacesOrAll(long places) => places < 0 ? AllPlaces : places;

    public static double RoundBy(double value, long places, Rounding mode) =>
        ExactDecimal.Of(value).Round((int)Math.Clamp(places, -AllPlaces, AllPlaces), mode).ToDouble();

    public static double? ToMultiple(double value, double step, Rounding mode) =>
        step == 0 ? null : ExactDecimal.Of(value).ToMultipleOf(ExactDecimal.Of(step), mode).ToDouble();

    /// <summary>The digits after the point as a whole number, at most so many of them.</summary>
    public static long FractionDigits(double value, long most)
    {
        var exact = ExactDecimal.Of(value).Trimmed();
        var kept = exact.Round((int)Math.Clamp(most, 0, AllPlaces), Rounding.TowardZero);
        var whole = exact.Round(0, Rounding.TowardZero);
        return kept.Exponent >= 0 ? 0 : (long)kept.Plus(new(-whole.Digits, whole.Exponent)).Digits;
    }

    public static double? Interpolate(double x, double x1, double x2, double y1, double y2, long places)
    {
        var rise = Difference(x, x1) * Difference(y2, y1) / Difference(x2, x1);
        if (!double.IsFinite(rise))
            return null;

        // Fifteen digits undo the binary error of the three operations above, which would otherwise decide a tie.
        var exact = ExactDecimal.Of(rise);
        var rounded = exact.Round(15 - exact.DigitCount - exact.Exponent, Rounding.HalfAwayFromZero);
        return rounded.Round((int)Math.Clamp(places, -AllPlaces, AllPlaces), Rounding.HalfAwayFromZero)
            .Plus(ExactDecimal.Of(y1))
            .ToDouble();
    }

    /// <summary>A number, or text of the form sign, digits, fraction, exponent.</summary>
    public static Value Parse(Value value)
    {
        if (value.Kind != ValueKind.Text)
            return value.IsNumber ? value : default;
        var text = value.Text.GetValueOrDefault();
        var unsigned = text.Span.TrimStart("+-");
        var point = unsigned.IndexOf('.');
        var isPlain = unsigned.Length > 0 && char.IsAsciiDigit(unsigned[0]) && char.IsAsciiDigit(unsigned[^1]);
        return isPlain && (point < 0 || char.IsAsciiDigit(unsigned[point + 1])) ? Value.ParseNumber(text) : default;
    }

    public static long? WholePart(Value number) =>
        number.Kind == ValueKind.Real ? Integers.Truncate(number.Real.GetValueOrDefault()) : number.Integer;

    private static double Difference(double a, double b) => ExactDecimal.Of(a).Plus(ExactDecimal.Of(-b)).ToDouble();

    // These two are switches so that the JIT folds them, and the division in WithPlaces, to constants.
    // It cannot fold an array, and a span of doubles allocates on .NET 8 until its caller is optimized.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double PowerOf(int places) => places switch
    {
        0 => 1,
        1 => 1e1,
        2 => 1e2,
        3 => 1e3,
        4 => 1e4,
        5 => 1e5,
        _ => 1e6,
    };

    /// <summary>The first 20 bits of 10^-places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double HeadOf(int places) => places switch
    {
        0 => 1,
        1 => 838860 / 8388608d,
        2 => 671088 / 67108864d,
        3 => 536870 / 536870912d,
        4 => 858993 / 8589934592d,
        5 => 687194 / 68719476736d,
        _ => 549755 / 549755813888d,
    };
}
