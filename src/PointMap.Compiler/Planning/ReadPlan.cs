using PointMap.Compiler.Symbols;

namespace PointMap.Compiler.Planning;

/// <summary>Addresses from <paramref name="Start"/> up to <paramref name="End"/>.</summary>
internal readonly record struct Extent(int Start, int End)
{
    public int Count => End - Start;

    public bool Contains(Extent other) => Start <= other.Start && other.End <= End;

    public bool Overlaps(Extent other) => Start < other.End && other.Start < End;
}

/// <summary>A request, with the ticks between its reads: 0 for each poll.</summary>
internal sealed record PlannedRequest(RegisterTable Table, Extent Extent, long Every);

/// <summary>Some elements of a point, or the whole of one that is no array.</summary>
internal sealed record BlockPart(MemberSymbol Point, int First, int Count);

/// <summary>A range of addresses that gets a decoder.</summary>
/// <param name="Table">The address space.</param>
/// <param name="Extent">The range.</param>
/// <param name="Parts">What lies wholly inside it.</param>
/// <param name="IsSelfContained">It holds no piece of a long string, so its decoder is all that loading it takes.</param>
internal sealed record Block(RegisterTable Table, Extent Extent, IReadOnlyList<BlockPart> Parts, bool IsSelfContained);

/// <param name="Requests">What a poll sends.</param>
/// <param name="Blocks">What gets a decoder.</param>
/// <param name="Paired">The points that are read in one request with their scale factors.</param>
internal sealed record ReadPlan(IReadOnlyList<PlannedRequest> Requests, IReadOnlyList<Block> Blocks, ISet<MemberSymbol> Paired);
