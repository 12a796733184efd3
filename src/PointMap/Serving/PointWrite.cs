namespace PointMap;

/// <summary>What a client wrote to one point of a <see cref="ServedDevice"/>. The template allows it.</summary>
public sealed class PointWrite
{
    internal PointWrite(PointInfo point, PointValue[] values)
    {
        Point = point;
        Values = values.AsReadOnly();
    }

    /// <summary>The point whose address was written.</summary>
    public PointInfo Point { get; }

    /// <summary>The value, scaled as a reading is. An enum or flags point gives its number, and an array no value.</summary>
    public PointValue Value => Point.IsArray ? default : Values[0];

    /// <summary>The one value, or all the elements of an array. An element that the request left out has no value.</summary>
    public IReadOnlyList<PointValue> Values { get; }

    /// <summary>As in <c>Limit = 62.5</c>.</summary>
    public override string ToString() => Point.IsArray ? $"{Point} = [{string.Join(", ", Values)}]" : $"{Point} = {Value}";
}
