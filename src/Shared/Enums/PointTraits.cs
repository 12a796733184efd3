#if COMPILER
namespace PointMap.Compiler;
#else
namespace PointMap;
#endif

/// <summary>The type of a point's value, or of each of its elements.</summary>
public enum DataType
{
    /// <summary><see cref="bool"/>.</summary>
    Bool,
    /// <summary><see cref="sbyte"/>.</summary>
    Int8,
    /// <summary><see cref="byte"/>.</summary>
    UInt8,
    /// <summary><see cref="short"/>.</summary>
    Int16,
    /// <summary><see cref="ushort"/>.</summary>
    UInt16,
    /// <summary><see cref="int"/>.</summary>
    Int32,
    /// <summary><see cref="uint"/>.</summary>
    UInt32,
    /// <summary><see cref="long"/>.</summary>
    Int64,
    /// <summary><see cref="ulong"/>.</summary>
    UInt64,
    /// <summary><see cref="float"/>.</summary>
    Float32,
    /// <summary><see cref="double"/>.</summary>
    Float64,
    /// <summary><see cref="string"/>.</summary>
    String,
}

/// <summary>Where a point's value comes from.</summary>
public enum PointOrigin
{
    /// <summary>A setting of the instance, from the template's <c>attributes</c>.</summary>
    Attribute,
    /// <summary>The application sets it.</summary>
    Application,
    /// <summary>It has a Modbus address.</summary>
    Register,
    /// <summary>An expression computes it.</summary>
    Expression,
}

/// <summary>Whether a point is read, written or both.</summary>
public enum PointAccess
{
    /// <summary>It cannot be written.</summary>
    Read,
    /// <summary>It is never polled.</summary>
    Write,
    /// <summary>It is polled and can be written.</summary>
    ReadWrite,
}

/// <summary>What a point's values mean over time.</summary>
public enum PointKind
{
    /// <summary>A measurement, such as power.</summary>
    Instantaneous,
    /// <summary>A counter, such as energy.</summary>
    Accumulating,
    /// <summary>A state or a text.</summary>
    Status,
}

/// <summary>How a point's samples become one value for a period.</summary>
public enum PointAggregate
{
    /// <summary>The mean.</summary>
    Avg,
    /// <summary>The total.</summary>
    Sum,
    /// <summary>The lowest.</summary>
    Min,
    /// <summary>The highest.</summary>
    Max,
    /// <summary>The earliest.</summary>
    First,
    /// <summary>The latest.</summary>
    Last,
    /// <summary>The rise of a counter.</summary>
    Increase,
}
