namespace PointMap.Compiler.Planning;

/// <summary>
/// Covers the atoms of one table and cadence, which are what must not be split, with the fewest requests. A request starts
/// at the first atom that none covers yet and takes all that it can, which is optimal for covering intervals.
/// </summary>
/// <param name="islands">The stretches that a request may span, in order.</param>
/// <param name="most">The most addresses in a request.</param>
/// <param name="blockSize">No request crosses a multiple of it.</param>
internal sealed class RequestCover(List<Extent> islands, int most, int? blockSize)
{
    /// <summary>The atoms that trials for wishes may go through, which bounds their time.</summary>
    private const int TrialBudget = 400_000;

    private static readonly Comparer<Extent> ByStart = Comparer<Extent>.Create((a, b) => a.Start.CompareTo(b.Start));

    /// <summary>Whether one request can hold it.</summary>
    public bool Fits(Extent extent) => extent.End <= LimitFrom(extent.Start);

    /// <param name="cells">The values.</param>
    /// <param name="pairs">Values with their scale factors. Requests may overlap for these.</param>
    /// <param name="demanded">Kept whole wherever a request can hold them.</param>
    /// <param name="wished">Kept whole where that costs no request, the first ones first.</param>
    public List<Extent> Cover(List<Extent> cells, List<Extent> pairs, IEnumerable<Extent> demanded, IEnumerable<Extent> wished)
    {
        var wholes = new List<Extent>();
        foreach (var extent in demanded)
            wholes = TryJoin(wholes, extent) ?? wholes;
        List<Extent> With(List<Extent> kept) => Greedy(cells.Where(cell => !IsInside(kept, cell)).Concat(kept).Concat(pairs));

        var best = With(wholes);
        var budget = TrialBudget;
        foreach (var wish in wished.Where(Fits))
        {
            var isKept = IsInside(best, wish);
            budget -= wholes.Count + (isKept ? 0 : cells.Count);
            if (budget < 0)
                break;
            if (TryJoin(wholes, wish) is not { } joined)
                continue;
            var trial = isKept ? best : With(joined);
            if (trial.Count > best.Count)
                continue;
            wholes = joined;
            best = trial;
        }

        return best;
    }

    public List<Extent> Greedy(IEnumerable<Extent> all)
    {
        var atoms = all.Distinct().OrderBy(atom => atom.Start).ToList();
        var requests = new List<Extent>();
        for (int first = 0, covered = 0; first < atoms.Count; first++)
        {
            if (atoms[first].End <= covered)
                continue;
            var start = atoms[first].Start;
            var limit = LimitFrom(start);
            for (var next = first; next < atoms.Count && atoms[next].Start < limit; next++)
                covered = atoms[next].End <= limit ? Math.Max(covered, atoms[next].End) : covered;
            requests.Add(new(start, covered));
        }

        return requests;
    }

    /// <summary>The last of some extents, in order, that starts at or before an address.</summary>
    private static Extent? From(List<Extent> extents, int address) => extents.BinarySearch(new(address, 0), ByStart) switch
    {
        >= 0 and var at => extents[at],
        -1 => null,
        var next => extents[~next - 1],
    };

    private static bool IsInside(List<Extent> extents, Extent extent) => From(extents, extent.Start)?.Contains(extent) == true;

    private int LimitFrom(int start)
    {
        var blockEnd = blockSize is { } size ? ((start / size) + 1) * size : int.MaxValue;
        return Math.Min(Math.Min(start + most, blockEnd), From(islands, start)?.End ?? start);
    }

    /// <summary>Wholes that overlap become one, since a later request would load their shared part again. Null if that fits no request.</summary>
    private List<Extent>? TryJoin(List<Extent> wholes, Extent extent)
    {
        var joined = wholes.Where(extent.Overlaps).Aggregate(extent, (all, next) => new(Math.Min(all.Start, next.Start), Math.Max(all.End, next.End)));
        if (!Fits(joined))
            return null;
        var result = wholes.FindAll(other => !other.Overlaps(joined));
        result.Insert(~result.BinarySearch(joined, ByStart), joined);
        return result;
    }
}
