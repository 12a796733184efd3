using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace PointMap.Runtime;

/// <summary>The floating-point functions that .NET lacks, or has only in an inexact form.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Reals
{
    private const double Tolerance = 1e-9;

    /// <summary>As <see cref="double.IsFinite"/>, in half the machine code.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsFinite(double x) => !double.IsNaN(x - x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsClose(double a, double b) =>
        a == b
            || (Math.Abs(a - b) is var gap && double.IsFinite(gap) && (gap <= Tolerance * Math.Abs(a) || gap <= Tolerance * Math.Abs(b)));

    /// <summary>Dividing by the rounded argument's own logarithm cancels the error of rounding it.</summary>
    public static double ExpM1(double x)
    {
        var power = Math.Exp(x);
        return power == 1 ? x : Math.Abs(x) > 1 ? power - 1 : (power - 1) * x / Math.Log(power);
    }

    public static double Log1P(double x)
    {
        var sum = 1 + x;
        return sum == 1 ? x : Math.Abs(x) > 0.5 ? Math.Log(sum) : Math.Log(sum) * x / (sum - 1);
    }

    /// <summary>The C library's root can miss a perfect cube's by one place, which <c>ceil</c> would turn into a whole unit.</summary>
    public static double CubeRoot(double x)
    {
        var root = Math.Cbrt(x);
        var square = root * root;
        var excess = Math.FusedMultiplyAdd(square, root, -x) + (Math.FusedMultiplyAdd(root, root, -square) * root);
        return double.IsNormal(x) && double.IsFinite(excess) ? root - (excess / (3 * square)) : root;
    }

    public static double Sign(double x) => x > 0 ? 1 : x < 0 ? -1 : x;

    /// <summary>The nearest float32, kept in a double.</summary>
    public static double? ToSingle(double x) => float.IsFinite((float)x) ? (float)x : null;
}
