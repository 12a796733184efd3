using PointMap.Shared;

namespace PointMap.Runtime;

/// <summary>Between <see cref="PointValue"/> and the eight bytes of a slot.</summary>
internal static class ValueConversion
{
    public static PointValue FromSlot(DataType type, long bits) => type switch
    {
        DataType.Bool => (PointValue)(bits != 0),
        DataType.UInt64 => (PointValue)(ulong)bits,
        DataType.Float32 or DataType.Float64 => (PointValue)BitConverter.Int64BitsToDouble(bits),
        _ => (PointValue)bits,
    };

    /// <exception cref="ArgumentException">The point cannot hold the value.</exception>
    public static (long Bits, Quality Quality) ToSlot(PointInfo point, PointValue value)
    {
        if (!value.HasValue)
            return (0, Quality.NoValue);
        var bits = (IsPlausible(point, value) ? BitsOf(point.Type, value) : null)
            ?? throw new ArgumentException($"'{point.Name}' is of type {point.Register?.Type.ToString() ?? point.Type.ToString()} and cannot hold {value}.", nameof(value));
        return (bits, value.Real < point.Min || value.Real > point.Max ? Quality.Uncertain : Quality.Good);
    }

    /// <summary>False for a number that the point's registers could never give, and that its device's code does not expect.</summary>
    public static bool IsPlausible(PointInfo point, PointValue value) =>
        point.Register is not { Type: not WireType.Float64 } || Math.Abs(value.Real.GetValueOrDefault()) <= Readings.Largest;

    public static long? BitsOf(DataType type, PointValue value)
    {
        if (type == DataType.String || value.Real is not { } real)
            return type == DataType.String && value.Kind == PointValueKind.Text ? 0 : null;
        if (type is DataType.Float32 or DataType.Float64)
        {
            var stored = type == DataType.Float32 ? (float)real : real;
            return double.IsFinite(stored) ? BitConverter.DoubleToInt64Bits(stored) : null;
        }

        var whole = value.Integer ?? (double.IsInteger(real) ? (Int128)real : Int128.MaxValue);
        var (min, max) = RangeOf(type);
        return whole >= min && whole <= max ? (long)whole : null;
    }

    private static (long Min, ulong Max) RangeOf(DataType type) => type switch
    {
        DataType.Bool => (0, 1),
        DataType.Int8 => (sbyte.MinValue, (ulong)sbyte.MaxValue),
        DataType.UInt8 => (0, byte.MaxValue),
        DataType.Int16 => (short.MinValue, (ulong)short.MaxValue),
        DataType.UInt16 => (0, ushort.MaxValue),
        DataType.Int32 => (int.MinValue, int.MaxValue),
        DataType.UInt32 => (0, uint.MaxValue),
        DataType.Int64 => (long.MinValue, long.MaxValue),
        _ => (0, ulong.MaxValue),
    };
}
