using System.Globalization;
using System.Runtime.CompilerServices;

namespace PointMap.Runtime;

/// <summary>The fewest decimal digits that read back as a given finite number.</summary>
internal static class ShortestDigits
{
    /// <summary>The most places that the quick ways give.</summary>
    private const int MostPlaces = 24;

    private static readonly ulong[] PowersOfFive =
        [.. Enumerable.Range(0, MostPlaces + 1).Select(n => Enumerable.Repeat(5UL, n).Aggregate(1UL, (power, five) => power * five))];

    /// <summary>The powers of ten that a double holds exactly.</summary>
    public static readonly double[] Powers =
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22];

    /// <summary>Finds the digits of a size that is neither huge nor tiny. It may leave zeros at their end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryQuick(double size, out ulong digits, out int places)
    {
        // Most measurements have few places. No two decimals of up to 15 digits share a double, so one that reads back is the one.
        var rounded = Math.Round(size * 1e4);
        if (rounded / 1e4 == size && size < 1e11)
        {
            digits = (ulong)(long)rounded;
            places = 4;
            return true;
        }

        return TryExact(size, out digits, out places);
    }

    /// <summary>As <see cref="TryQuick(double, out ulong, out int)"/>, without trying four places first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryExact(double size, out ulong digits, out int places)
    {
        var bits = BitConverter.DoubleToUInt64Bits(size);
        return TryExact(bits & ((1UL << 52) - 1), 52, (int)(bits >> 52) - 1075, out digits, out places);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryQuick(float size, out ulong digits, out int places)
    {
        var bits = BitConverter.SingleToUInt32Bits(size);
        return TryExact(bits & ((1U << 23) - 1), 23, (int)(bits >> 23) - 150, out digits, out places) || size == 0;
    }

    public static (long Digits, int Exponent) Of(double value) =>
        TryQuick(Math.Abs(value), out var digits, out var places) ? Signed(digits, places, value) : FromText(value);

    public static (long Digits, int Exponent) Of(float value) =>
        TryQuick(Math.Abs(value), out var digits, out var places) ? Signed(digits, places, value) : FromText(value);

    /// <summary>
    /// Scales by the power of ten that makes the gap to the neighbouring numbers at least 1 and under 10, in exact
    /// 128-bit arithmetic. At most one multiple of 10 then reads back, and is the shortest; otherwise the nearest integer is.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryExact(ulong fraction, int fractionBits, int exponent, out ulong digits, out int places)
    {
        const int Log10Of2 = 78913;
        digits = 0;
        places = ((-exponent * Log10Of2) >> 18) + 1;
        var shift = -exponent - places;

        // Below a power of two the neighbour is nearer than above it.
        if (shift < 1 || places > MostPlaces || fraction == 0)
        {
            places = 0;
            return false;
        }

        var gap = PowersOfFive[places];
        var high = Math.BigMul(fraction | (1UL << fractionBits), gap, out var low);
        var whole = (high << (64 - shift)) | (low >> shift);
        var rest = low & ((1UL << shift) - 1);
        var half = 1UL << (shift - 1);

        // The gap is odd, so no integer lies exactly half of it away. Which of the three it is cannot be foreseen, so nothing branches.
        var below = whole % 10;
        var goesDown = (below << shift) + rest <= gap >> 1 ? 1UL : 0;
        var goesUp = ((10 - below) << shift) - rest <= gap >> 1 ? 1UL : 0;
        var toNearest = rest + (whole & 1) > half ? 1UL : 0;
        digits = whole - below + (goesUp * 10) + ((below + toNearest) & ((goesDown | goesUp) - 1));
        return true;
    }

    private static (long Digits, int Exponent) Signed(ulong digits, int places, double value)
    {
        for (; places > 4 && digits % 10 == 0; places--)
            digits /= 10;
        return (value < 0 ? -(long)digits : (long)digits, -places);
    }

    private static (long Digits, int Exponent) FromText<T>(T value)
        where T : ISpanFormattable
    {
        Span<char> text = stackalloc char[32];
        value.TryFormat(text, out var length, default, CultureInfo.InvariantCulture);
        var digits = 0L;
        var exponent = 0;
        var inFraction = false;
        for (var i = 0; i < length; i++)
        {
            if (text[i] == 'E')
            {
                exponent += int.Parse(text[(i + 1)..length], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture);
                break;
            }

            inFraction |= text[i] == '.';
            if (char.IsAsciiDigit(text[i]))
                (digits, exponent) = ((digits * 10) + text[i] - '0', inFraction ? exponent - 1 : exponent);
        }

        return (text[0] == '-' ? -digits : digits, exponent);
    }
}
