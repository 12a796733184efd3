namespace PointMap.Tool.Import.SunSpec;

internal enum SunSpecRole
{
    Number,
    ScaleFactor,
    Accumulator,
    Enum,
    BitField,
    Text,
    Address,
}

/// <summary>What one of SunSpec's types is in a template.</summary>
/// <param name="WireType">The template's <c>type</c>.</param>
/// <param name="Size">Its registers; null if each point says.</param>
/// <param name="Invalid">The bits that mean "not implemented". NaN and empty text have no value anyway.</param>
/// <param name="Role">What its values mean.</param>
internal sealed record SunSpecType(string WireType, int? Size, string? Invalid, SunSpecRole Role = SunSpecRole.Number)
{
    /// <summary>The registers before the value that carry nothing.</summary>
    public int Lead { get; private init; }

    /// <summary>The elements of a value that is too wide for one number.</summary>
    public int? Length { get; private init; }

    public static SunSpecType? Find(string name) => name switch
    {
        "int16" => new("int16", 1, "0x8000"),
        "int32" => new("int32", 2, "0x80000000"),
        "int64" => new("int64", 4, "0x8000000000000000"),
        "uint16" or "count" => Unsigned(1),
        "uint32" => Unsigned(2),
        "uint64" => Unsigned(4),
        "raw16" => new("uint16", 1, null),
        "sunssf" => new("int16", 1, "0x8000", SunSpecRole.ScaleFactor),
        "acc16" => new("uint16", 1, "0", SunSpecRole.Accumulator),
        "acc32" => new("uint32", 2, "0", SunSpecRole.Accumulator),
        "acc64" => new("uint64", 4, "0", SunSpecRole.Accumulator),
        "enum16" => Unsigned(1, SunSpecRole.Enum),
        "enum32" => Unsigned(2, SunSpecRole.Enum),
        "bitfield16" => Unsigned(1, SunSpecRole.BitField),
        "bitfield32" => Unsigned(2, SunSpecRole.BitField),
        "bitfield64" => Unsigned(4, SunSpecRole.BitField),
        "float32" => new("float32", 2, null),
        "float64" => new("float64", 4, null),
        "string" => new("string", null, null, SunSpecRole.Text),
        "ipaddr" => new("uint32", 2, "0", SunSpecRole.Address),
        "ipv6addr" => new("uint16", 8, null, SunSpecRole.Address) { Length = 8 },
        "eui48" => new("uint48", 4, "0xFFFFFFFFFFFF", SunSpecRole.Address) { Lead = 1 },
        _ => null,
    };

    private static SunSpecType Unsigned(int size, SunSpecRole role = SunSpecRole.Number) =>
        new($"uint{size * 16}", size, $"0x{new string('F', size * 4)}", role);
}
