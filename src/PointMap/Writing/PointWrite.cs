namespace PointMap;

/// <summary>A point with the value to write to it, for <see cref="ModbusUnit.WriteAll"/>.</summary>
public sealed class PointWrite
{
    /// <summary>Text may spell a number, <c>true</c> or <c>false</c>, an enum's name, or flags as <c>A|B</c>.</summary>
    public PointWrite(PointInfo point, PointValue value)
        : this(point, [value])
    {
    }

    /// <summary>For all the elements of an array.</summary>
    public PointWrite(PointInfo point, IReadOnlyList<PointValue> values)
    {
        ArgumentNullException.ThrowIfNull(point);
        ArgumentNullException.ThrowIfNull(values);
        Point = point;

        // The caller may change its list while the write waits for its turn.
        Values = [.. values];
    }

    /// <summary>What is written.</summary>
    public PointInfo Point { get; }

    /// <summary>One value, or one for each element.</summary>
    public IReadOnlyList<PointValue> Values { get; }
}
