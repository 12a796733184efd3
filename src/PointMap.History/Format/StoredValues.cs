using PointMap.Runtime;

namespace PointMap.History.Format;

internal static class StoredValues
{
    /// <summary>A value as a point's eight bytes, also if the point had another type when it was stored; null if it does not fit.</summary>
    public static long? ToBits(PointInfo point, PointValue value)
    {
        if (value.Kind == PointValueKind.Real && point.Type is not (DataType.Float32 or DataType.Float64))
            value = Math.Round(value.Real.GetValueOrDefault(), MidpointRounding.AwayFromZero);
        return ValueConversion.BitsOf(point.Type, value);
    }

    public static long? Convert(DataType from, long bits, PointInfo to)
    {
        if (from == to.Type)
            return bits;
        var value = ValueConversion.FromSlot(from, bits);

        // A float32 keeps the digits that it printed with.
        return ToBits(to, from == DataType.Float32 ? ExactDecimal.OfSingle(value.Real.GetValueOrDefault()).ToDouble() : value);
    }
}
