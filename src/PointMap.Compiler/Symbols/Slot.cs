namespace PointMap.Compiler.Symbols;

/// <summary>A place in a device's frame: a point's, or a hidden one for a raw reading or a memory.</summary>
internal sealed class Slot(int index, string name)
{
    public int Index { get; } = index;

    /// <summary>What its field is named after.</summary>
    public string Name { get; } = name;

    /// <summary>Null while it is unknown, and for good after an error.</summary>
    public Shape? Shape { get; set; }

    /// <summary>A bound on the size of its numbers, where more is known than their type says.</summary>
    public double Magnitude { get; set; } = double.MaxValue;

    public int Word => Index >> 6;

    public ulong Bit => 1UL << Index;
}
