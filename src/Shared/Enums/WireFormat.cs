#if COMPILER
namespace PointMap.Compiler;
#else
namespace PointMap;
#endif

/// <summary>How a value is laid out in registers.</summary>
public enum WireType
{
    /// <summary>A coil or discrete input, or a register that is true unless it is zero.</summary>
    Bool,
    /// <summary>A register's low byte, signed.</summary>
    Int8,
    /// <summary>A register's low byte.</summary>
    UInt8,
    /// <summary>One register, signed.</summary>
    Int16,
    /// <summary>One register.</summary>
    UInt16,
    /// <summary>Two registers, signed.</summary>
    Int32,
    /// <summary>Two registers.</summary>
    UInt32,
    /// <summary>Three registers, signed.</summary>
    Int48,
    /// <summary>Three registers.</summary>
    UInt48,
    /// <summary>Four registers, signed.</summary>
    Int64,
    /// <summary>Four registers.</summary>
    UInt64,
    /// <summary>IEEE 754 half precision.</summary>
    Float16,
    /// <summary>IEEE 754 single precision.</summary>
    Float32,
    /// <summary>IEEE 754 double precision.</summary>
    Float64,
    /// <summary>Four decimal digits, one a nibble.</summary>
    Bcd16,
    /// <summary>Eight decimal digits, one a nibble.</summary>
    Bcd32,
    /// <summary>Text.</summary>
    String,
}

/// <summary>The order of a value's bytes on the wire, where A is the most significant.</summary>
public enum ByteOrder
{
    /// <summary>High word first, high byte first.</summary>
    ABCD,
    /// <summary>Low word first.</summary>
    CDAB,
    /// <summary>High word first, with the bytes of each word swapped.</summary>
    BADC,
    /// <summary>Low word first, with the bytes of each word swapped.</summary>
    DCBA,
}

/// <summary>Which bytes of a string's registers hold its text.</summary>
public enum TextBytes
{
    /// <summary>Two bytes a register.</summary>
    Both,
    /// <summary>The low byte of each register.</summary>
    Low,
    /// <summary>The high byte of each register.</summary>
    High,
}

/// <summary>How a string's bytes stand for its text.</summary>
public enum TextEncoding
{
    /// <summary>UTF-8, up to the first NUL or 0xFF.</summary>
    Utf8,
    /// <summary>ISO 8859-1, up to the first NUL.</summary>
    Latin1,
    /// <summary>One UTF-16 code unit a register, up to the first NUL or 0xFFFF.</summary>
    Utf16,
    /// <summary>Two hexadecimal digits for each byte, in upper case.</summary>
    Hex,
    /// <summary>Each byte in decimal, with dots between them.</summary>
    Dotted,
}

/// <summary>How a signed integer holds a negative number.</summary>
public enum SignFormat
{
    /// <summary>Two's complement: 0xFFFB is -5.</summary>
    Complement,
    /// <summary>The top bit is the sign, and the others are the size: 0x8005 is -5.</summary>
    Magnitude,
}
