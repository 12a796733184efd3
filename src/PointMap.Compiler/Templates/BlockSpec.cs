using PointMap.Compiler.Text;

namespace PointMap.Compiler.Templates;

/// <summary>
/// Points that repeat at even distances. Reading makes a member of each repeat of each, so later stages see plain points.
/// </summary>
internal sealed class BlockSpec(string name, SourceSpan span)
{
    public string Name { get; } = name;

    public SourceSpan Span { get; } = span;

    /// <summary>1 until a valid one is read, so that a half-typed block keeps its first points.</summary>
    public int Count { get; set; } = 1;

    /// <summary>The registers, or bits, from one repeat to the next.</summary>
    public int? Stride { get; set; }

    public string? Description { get; set; }

    /// <summary>As they are written, which is once.</summary>
    public List<MemberSpec> Points { get; } = [];

    public IEnumerable<Repeat> Repeats => Enumerable.Range(0, Count).Select(index => new Repeat(this, index));
}

/// <summary>One repeat of a block.</summary>
/// <param name="Block">Its block.</param>
/// <param name="Index">From 0.</param>
internal sealed record Repeat(BlockSpec Block, int Index)
{
    public long Distance => (long)Index * (Block.Stride ?? 0);

    /// <summary>What the device calls one of the block's points in this repeat.</summary>
    public string NameOf(string point) => $"{Block.Name}{Index + 1}_{point}";
}
