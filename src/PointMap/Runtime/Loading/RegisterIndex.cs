namespace PointMap.Runtime;

/// <summary>An address range with a generated decoder.</summary>
/// <param name="Table">The address space.</param>
/// <param name="Address">The first wire address.</param>
/// <param name="Count">The number of registers or bits.</param>
/// <param name="Parts">What it decodes, in threes: a point's index, its first element here, and how many.</param>
/// <param name="Scaled">The points that it reads together with their scale factors.</param>
public sealed record DecoderBlock(RegisterTable Table, int Address, int Count, int[] Parts, int[]? Scaled = null);

/// <summary>Which values lie at which addresses, for the ranges that match no generated decoder.</summary>
internal sealed class RegisterIndex
{
    public const int AddressCount = 65536;

    public RegisterIndex(DeviceInfo info)
    {
        Blocks = [.. info.Blocks];
        Cells = [.. Blocks.Select(block => CellsOf(info, block).ToArray())];
        Pairs = [.. Blocks.Select(block => (block.Scaled ?? []).Select(index => (info.Points[index], info.Find(info.Points[index].ScaleFactor!)!)).ToArray())];
    }

    public DecoderBlock[] Blocks { get; }

    /// <summary>For each block, the single values and array elements that it decodes.</summary>
    public RegisterCell[][] Cells { get; }

    public (PointInfo Value, PointInfo Factor)[][] Pairs { get; }

    private static IEnumerable<RegisterCell> CellsOf(DeviceInfo info, DecoderBlock block) =>
        from part in block.Parts.Chunk(3)
        let point = info.Points[part[0]]
        from element in Enumerable.Range(part[1], part[2])
        let start = point.Register!.Address + (element * point.Register.Stride)
        select new RegisterCell(point, element, start, start + point.Register!.Width);
}

/// <summary>A single value or one element of an array, from <paramref name="Start"/> up to <paramref name="End"/>.</summary>
internal readonly record struct RegisterCell(PointInfo Point, int Element, int Start, int End)
{
    /// <summary>The slot that the decoder fills.</summary>
    public int Slot => Point.RawSlot ?? Point.Index;

    public bool Overlaps(int start, int end) => Start < end && start < End;

    public bool IsWithin(int start, int end) => start <= Start && End <= end;
}
