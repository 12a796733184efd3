namespace PointMap.Tool.Import.Config;

/// <summary>Where a value lies in a device, and in which form.</summary>
/// <param name="Table">The key of its address: <c>holding</c>, <c>input</c>, <c>coil</c> or <c>discrete</c>.</param>
/// <param name="Address">Zero-based.</param>
/// <param name="Type">A template's wire type.</param>
internal sealed record WireValue(string Table, int Address, string Type)
{
    public bool SwapsWords { get; init; }

    public bool SwapsBytes { get; init; }

    /// <summary>For an 8-bit type, or a string with one character a register: the byte that holds it, after any swap.</summary>
    public bool? IsHighByte { get; init; }

    /// <summary>For a bool in a register: its bit, after any swap.</summary>
    public int? Bit { get; init; }

    /// <summary>A string's registers.</summary>
    public int Words { get; init; } = 1;

    public int? Length { get; init; }

    public bool IsBitTable => Table is "coil" or "discrete";

    public bool IsFloat => Type.StartsWith("float", StringComparison.Ordinal);

    public bool IsSigned => Type.StartsWith("int", StringComparison.Ordinal);

    /// <summary>The registers or bits of one element.</summary>
    public int Size => Type switch
    {
        "int32" or "uint32" or "float32" => 2,
        "int64" or "uint64" or "float64" => 4,
        _ => Words,
    };

    /// <summary>The registers or bits of all its elements.</summary>
    public int Span => Size * (Length ?? 1);

    /// <summary>Itself, unless it runs past the end of its table, which is a mistake of the entry.</summary>
    public WireValue Within(ConfigSection entry) =>
        Address + Span - 1 <= ushort.MaxValue ? this : throw entry.Mistake($"it runs past the last address, {ushort.MaxValue}");

    /// <summary>Adds its address, and the keys that say how to read it.</summary>
    public DraftEntry Describe(DraftEntry entry)
    {
        entry.With(Table, Yaml.Number(Address));
        if (Bit is { } bit)
            entry.With("bit", Yaml.Number(SwapsBytes ? bit ^ 8 : bit));
        else if (Type == "string")
            DescribeText(entry);
        else if (IsHighByte is { } isHigh)
            entry.With("type", IsSigned ? "int16" : "uint16").With("bits", isHigh != SwapsBytes ? "8..15" : "0..7");
        else if (!IsBitTable)
            entry.With("type", Type).With("byteOrder", ByteOrder(SwapsWords && Size > 1));
        return entry.With("length", Length is { } length ? Yaml.Number(length) : null);
    }

    private void DescribeText(DraftEntry entry)
    {
        entry.With("type", "string").With("words", Yaml.Number(Words));
        if (IsHighByte is { } isHigh)
            entry.With("chars", isHigh != SwapsBytes ? "high" : "low");
        else
            entry.With("byteOrder", ByteOrder(swapsWords: false));
    }

    private string? ByteOrder(bool swapsWords) => (swapsWords, SwapsBytes) switch
    {
        (false, false) => null,
        (true, false) => "CDAB",
        (false, true) => "BADC",
        (true, true) => "DCBA",
    };
}
