using PointMap.History.Format;
using PointMap.Runtime;

namespace PointMap.History.Queries;

/// <summary>Writes a result as JSON in the way that its point is written: a float32 in its own digits, enums and flags by name.</summary>
/// <param name="point">Null for a value that is not one of a point's.</param>
internal sealed class ValueFormat(PointInfo? point)
{
    private readonly JsonRecordWriter.Member? _member = point is null ? null : new(point, key: []);

    public static ValueFormat Plain { get; } = new(point: null);

    /// <summary>The value as a reader of the JSON sees it, to filter and sort by. Flags stay a number.</summary>
    public PointValue AsShown(PointValue value) =>
        value.Integer is { } code && point?.NameOf((long)code) is { } name ? name
        : point?.Type == DataType.Float32
            && value.Kind == PointValueKind.Real ? ExactDecimal.OfSingle(value.Real.GetValueOrDefault()).ToDouble()
        : value;

    public void Write(ref JsonOutput json, PointValue value)
    {
        if (_member is not null
            && value.Kind != PointValueKind.Text
            && StoredValues.ToBits(point!, value) is { } bits
            && ValueConversion.FromSlot(point!.Type, bits).Real == value.Real)
            JsonRecordWriter.WriteNumber(ref json, _member, bits);
        else
            json.Value(value, value.Kind switch
            {
                PointValueKind.Boolean => DataType.Bool,
                PointValueKind.Real => DataType.Float64,
                _ => value.Integer < 0 ? DataType.Int64 : DataType.UInt64,
            });
    }
}
