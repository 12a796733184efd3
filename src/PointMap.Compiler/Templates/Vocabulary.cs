namespace PointMap.Compiler.Templates;

// The compiler cannot reference the runtime, so these repeat its enums by name for generated code. A test compares them.

internal enum RegisterTable
{
    Coil,
    Discrete,
    Holding,
    Input,
}

internal enum WireType
{
    Bool,
    Int8,
    UInt8,
    Int16,
    UInt16,
    Int32,
    UInt32,
    Int48,
    UInt48,
    Int64,
    UInt64,
    Float16,
    Float32,
    Float64,
    Bcd16,
    Bcd32,
    String,
}

internal enum ByteOrder
{
    ABCD,
    CDAB,
    BADC,
    DCBA,
}

internal enum TextBytes
{
    Both,
    Low,
    High,
}

internal enum PointAccess
{
    Read,
    Write,
    ReadWrite,
}

internal enum PointKind
{
    Instantaneous,
    Accumulating,
    Status,
}

internal enum PointAggregate
{
    Avg,
    Sum,
    Min,
    Max,
    First,
    Last,
    Increase,
}

internal enum Addressing
{
    Zero,
    One,
    Modicon,
}

[Flags]
internal enum Section
{
    Attributes = 1,
    Points = 2,
    Metrics = 4,
}
