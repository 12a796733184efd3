namespace PointMap.Shared;

/// <summary>What generated code may assume of values that come from registers, and the runtime therefore keeps true.</summary>
internal static class Readings
{
    /// <summary>A scale factor lies within plus and minus this.</summary>
    public const int LargestFactor = 10;

    /// <summary>
    /// No wire type but float64 comes near this, with any scale, factor and offset. Sums and products of such points
    /// then need no check for overflow.
    /// </summary>
    public const double Largest = 1e80;
}
