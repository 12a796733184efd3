namespace PointMap;

/// <summary>Whether a point has a value, and if not, why.</summary>
public enum Quality
{
    /// <summary>Nothing was loaded yet, the device sent its "no value" code, or an expression had no result.</summary>
    NoValue,

    /// <summary>The value can be used. No other quality has a value.</summary>
    Good,

    /// <summary>The reading was outside the point's <c>min</c> and <c>max</c>.</summary>
    Uncertain,

    /// <summary>The read failed.</summary>
    Bad,
}
