namespace PointMap.Compiler.Symbols;

/// <summary>Where a point lives in the device, with every default applied. Addresses are wire addresses.</summary>
internal sealed record RegisterLayout(RegisterTable Table, int Address, WireType Type, int Width, int Count, int Stride)
{
    public ByteOrder ByteOrder { get; init; }

    public TextBytes TextBytes { get; init; }

    public TextEncoding Encoding { get; init; }

    public SignFormat Sign { get; init; }

    public int? Radix { get; init; }

    public int FirstBit { get; init; }

    /// <summary>0 if the point is the whole value.</summary>
    public int BitCount { get; init; }

    public bool IsFlag { get; init; }

    public IReadOnlyList<ulong> Invalid { get; init; } = [];

    public IReadOnlyList<ulong> InvalidFields { get; init; } = [];

    /// <summary>Ticks between reads; 0 for each poll.</summary>
    public long Every { get; init; }

    public int End => AddressOf(Count - 1) + Width;

    /// <summary>The type of the value before it is scaled.</summary>
    public DataType RawType => IsFlag ? DataType.Bool : DataTypes.Of(Type);

    public int AddressOf(int element) => Address + (element * Stride);
}
