using System.ComponentModel;

namespace PointMap.Runtime;

/// <summary>An address range with a generated decoder.</summary>
/// <param name="table">The address space.</param>
/// <param name="address">The first wire address.</param>
/// <param name="count">The number of registers or bits.</param>
/// <param name="parts">What it decodes, in threes: a point's index, its first element here, and how many.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class DecoderBlock(RegisterTable table, int address, int count, int[] parts)
{
    /// <summary>The points that it reads together with their scale factors.</summary>
    public int[] Scaled { get; init; } = [];

    /// <summary>It holds no piece of a string that spans requests, so its decoder is all that loading it takes.</summary>
    public bool IsSelfContained { get; init; } = true;

    internal RegisterTable Table { get; } = table;

    internal int Address { get; } = address;

    internal int Count { get; } = count;

    internal int[] Parts { get; } = parts;
}

/// <summary>Which values lie at which addresses, for the ranges that match no generated decoder.</summary>
internal sealed class RegisterIndex
{
    public const int AddressCount = 65536;

    private readonly Dictionary<long, int> _selfContained = [];

    public RegisterIndex(DeviceInfo info)
    {
        Blocks = [.. info.Blocks];
        for (var i = 0; i < Blocks.Length; i++)
        {
            if (Blocks[i].IsSelfContained)
                _selfContained[KeyOf(Blocks[i].Table, Blocks[i].Address, Blocks[i].Count)] = i;
        }

        Cells = [.. Blocks.Select(block => CellsOf(info, block).ToArray())];
        Pairs = [.. Blocks.Select(block => block.Scaled.Select(index => (info.Points[index], info.Find(info.Points[index].ScaleFactor!)!)).ToArray())];
    }

    public DecoderBlock[] Blocks { get; }

    /// <summary>For each block, the single values and array elements that it decodes.</summary>
    public RegisterCell[][] Cells { get; }

    public (PointInfo Value, PointInfo Factor)[][] Pairs { get; }

    /// <summary>The block whose decoder loads exactly this range, if there is one.</summary>
    public bool TryFind(RegisterTable table, int address, int count, out int block) =>
        _selfContained.TryGetValue(KeyOf(table, address, count), out block);

    private static long KeyOf(RegisterTable table, int address, int count) => ((long)count << 32) | ((long)table << 20) | (uint)address;

    private static IEnumerable<RegisterCell> CellsOf(DeviceInfo info, DecoderBlock block) =>
        from part in block.Parts.Chunk(3)
        from element in Enumerable.Range(part[1], part[2])
        select RegisterCell.Of(info.Points[part[0]], element);
}

/// <summary>A single value or one element of an array, from <paramref name="Start"/> up to <paramref name="End"/>.</summary>
internal readonly record struct RegisterCell(PointInfo Point, int Element, int Start, int End)
{
    /// <summary>The slot that the decoder fills.</summary>
    public int Slot => Point.RawSlot ?? Point.Index;

    public static RegisterCell Of(PointInfo point, int element)
    {
        var start = point.Register!.Address + (element * point.Register.Stride);
        return new(point, element, start, start + point.Register.Width);
    }

    public bool Overlaps(int start, int end) => Start < end && start < End;

    public bool IsWithin(int start, int end) => start <= Start && End <= end;
}
