namespace PointMap;

/// <summary>Where a point lives in the device, and in what form.</summary>
/// <param name="table">The address space.</param>
/// <param name="address">The zero-based wire address.</param>
/// <param name="type">The layout of one value.</param>
/// <param name="width">The registers, or bits, that one value takes.</param>
public sealed class RegisterInfo(RegisterTable table, int address, WireType type, int width)
{
    /// <summary>The address space.</summary>
    public RegisterTable Table { get; } = table;

    /// <summary>The zero-based wire address, of the first element if the point is an array.</summary>
    public int Address { get; } = address;

    /// <summary>The layout of one value.</summary>
    public WireType Type { get; } = type;

    /// <summary>The registers, or bits, that one value takes.</summary>
    public int Width { get; } = width;

    /// <summary>The distance from one element's address to the next one's.</summary>
    public int Stride { get; init; } = width;

    /// <summary>The order of the value's bytes.</summary>
    public ByteOrder ByteOrder { get; init; }

    /// <summary>Which bytes of a string's registers hold text.</summary>
    public TextBytes TextBytes { get; init; }

    /// <summary>How a string's bytes stand for its text.</summary>
    public TextEncoding Encoding { get; init; }

    /// <summary>How a signed integer holds a negative number.</summary>
    public SignFormat Sign { get; init; }

    /// <summary>The base in which each register is one digit; null for a binary number.</summary>
    public int? Radix { get; init; }

    /// <summary>The lowest bit of a <c>bit</c> or <c>bits</c> point.</summary>
    public int FirstBit { get; init; }

    /// <summary>How many bits a <c>bit</c> or <c>bits</c> point has; 0 if the point is the whole value.</summary>
    public int BitCount { get; init; }

    /// <summary>The bit patterns of the whole wire value that mean "no value".</summary>
    public IReadOnlyList<ulong> Invalid { get; init; } = [];

    /// <summary>The bit patterns of a <c>bits</c> field, shifted down, that mean "no value".</summary>
    public IReadOnlyList<ulong> InvalidFields { get; init; } = [];

    /// <summary>As <see cref="ReadRequest.Every"/>.</summary>
    public TimeSpan Every { get; init; }
}
