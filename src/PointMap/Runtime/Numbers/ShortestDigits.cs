using System.Globalization;
using System.Runtime.CompilerServices;

namespace PointMap.Runtime;

/// <summary>The fewest decimal digits that read back as a given finite number.</summary>
internal static class ShortestDigits
{
    /// <summary>The powers of ten that a double holds exactly.</summary>
    public static ReadOnlySpan<double> Powers =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22];

    /// <summary>
    /// Finds the digits of a number with few of them, as measurements are, and may leave zeros at their end.
    /// No two decimals of up to 15 digits share a double, so one that reads back is the one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryQuick(double value, out long digits, out int places)
    {
        var size = Math.Abs(value);
        if (size < 1e11 && ReadsBack(value, places = 4, out digits))
            return true;
        places = size < 1e3 ? 12 : size < 1e7 ? 8 : 0;
        return ReadsBack(value, places, out digits) && size < 1e15;
    }

    /// <summary>As for a double. Six digits are unique for a float, and nine always suffice.</summary>
    public static bool TryQuick(float value, out long digits, out int places)
    {
        (digits, places) = (0, 0);
        double size = Math.Abs(value);
        if (size is < 1e-4 or >= 1e6)
            return size == 0;
        while (size * Powers[places] < 1e5)
            places++;

        // Below a power of two the floats lie closer together, so the nearest digits need not be the shortest.
        var last = float.IsPow2((float)size) ? places : places + 3;
        for (; places <= last; places++)
        {
            var rounded = Math.Round(value * Powers[places]);
            if ((float)(rounded / Powers[places]) == value)
            {
                digits = (long)rounded;
                return true;
            }
        }

        return false;
    }

    public static (long Digits, int Exponent) Of(double value) => TryQuick(value, out var digits, out var places) ? (digits, -places) : FromText(value);

    public static (long Digits, int Exponent) Of(float value) => TryQuick(value, out var digits, out var places) ? (digits, -places) : FromText(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool ReadsBack(double value, int places, out long digits)
    {
        var rounded = Math.Round(value * Powers[places]);
        digits = (long)rounded;
        return rounded / Powers[places] == value;
    }

    private static (long Digits, int Exponent) FromText<T>(T value)
        where T : ISpanFormattable
    {
        Span<char> text = stackalloc char[32];
        value.TryFormat(text, out var length, default, CultureInfo.InvariantCulture);
        var (digits, exponent, inFraction) = (0L, 0, false);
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
