using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace PointMap.Runtime;

/// <summary>Exact whole numbers: overflow and division by zero give no value. An Int128 holds any int64 or uint64.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Integers
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
    private const double TwoTo63 = 9223372036854775808d;

    [MethodImpl(Inline)]
    public static long? Add(long a, long b) => a + b is var sum && ((a ^ sum) & (b ^ sum)) >= 0 ? sum : null;

    [MethodImpl(Inline)]
    public static long? Subtract(long a, long b) => a - b is var difference && ((a ^ b) & (a ^ difference)) >= 0 ? difference : null;

    [MethodImpl(Inline)]
    public static long? Multiply(long a, long b) => Math.BigMul(a, b, out var low) == low >> 63 ? low : null;

    [MethodImpl(Inline)]
    public static long? Divide(long a, long b) => b == 0 || (b == -1 && a == long.MinValue) ? null : a / b;

    [MethodImpl(Inline)]
    public static long? Remainder(long a, long b) => b == 0 ? null : b == -1 ? 0 : a % b;

    public static long? Abs(long a) => a == long.MinValue ? null : Math.Abs(a);

    public static Int128? Add(Int128 a, Int128 b) => Fit(a + b);

    public static Int128? Subtract(Int128 a, Int128 b) => Fit(a - b);

    public static Int128? Multiply(Int128 a, Int128 b) => Math.Abs((double)a * (double)b) > 1e30 ? null : Fit(a * b);

    public static Int128? Divide(Int128 a, Int128 b) => b == 0 ? null : Fit(a / b);

    public static Int128? Remainder(Int128 a, Int128 b) => b == 0 ? null : a % b;

    /// <summary>A power, cut toward zero if the exponent is negative.</summary>
    public static long? Power(long a, long exponent)
    {
        if (a is >= -1 and <= 1)
            return exponent == 0 ? 1 : a == 0 && exponent < 0 ? null : exponent % 2 == 0 ? a * a : a;
        long? result = exponent < 0 ? 0 : 1;
        for (; exponent > 0 && result is { } partial; exponent--)
            result = Multiply(partial, a);
        return result;
    }

    /// <summary>Shifts left, or right if the count is negative.</summary>
    public static Int128? Shift(Int128 a, long count) =>
        count <= 0 ? a >> (int)-Math.Max(count, -127) : a == 0 ? a : count > 63 ? null : Fit(a << (int)count);

    [MethodImpl(Inline)]
    public static bool? TestBit(long? a, long? bit) =>
        a is not { } bits || bit is not { } index ? false : index < 0 ? null : ((bits >> (int)Math.Min(index, 63)) & 1) != 0;

    public static bool? TestWideBit(Int128? a, long? bit) => TestBit(bit > 63 ? (long?)(a >> 64) : (long?)a, bit);

    public static Int128? Fit(Int128 a) => a >= long.MinValue && a <= ulong.MaxValue ? a : null;

    public static long? Narrow(Int128? a) => a >= long.MinValue && a <= long.MaxValue ? (long)a : null;

    [MethodImpl(Inline)]
    public static long? Within(long a, long min, long max) => a >= min && a <= max ? a : null;

    public static long? Truncate(double a) => a is >= -TwoTo63 and < TwoTo63 ? (long)a : null;

    public static long? Round(double a) => Truncate(Math.Round(a, MidpointRounding.AwayFromZero));

    public static Int128? RoundWide(double a) => Math.Abs(a) < 1e20 ? Fit((Int128)Math.Round(a, MidpointRounding.AwayFromZero)) : null;

    /// <summary>The number, if it has no fraction.</summary>
    public static long? Whole(double a) => double.IsInteger(a) ? Truncate(a) : null;
}
