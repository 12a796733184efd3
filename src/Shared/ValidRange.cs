namespace PointMap.Shared;

/// <summary>
/// A point's <c>min</c> and <c>max</c>. A value and a limit are compared as the point would hold them, so a float32
/// that reads as its limit is not beyond it. All other numbers are compared as the nearest double.
/// </summary>
/// <remarks>Generated code compares what it has stored with <see cref="Min"/> and <see cref="Max"/>, which comes to the same.</remarks>
internal readonly struct ValidRange(double? min, double? max, bool isFloat32)
{
    public double? Min => min is { } limit ? AsHeld(limit) : null;

    public double? Max => max is { } limit ? AsHeld(limit) : null;

    public bool IsBelow(double value) => AsHeld(value) < Min;

    public bool IsAbove(double value) => AsHeld(value) > Max;

    public bool Contains(double value) => !IsBelow(value) && !IsAbove(value);

    private double AsHeld(double number) => isFloat32 ? (float)number : number;
}
