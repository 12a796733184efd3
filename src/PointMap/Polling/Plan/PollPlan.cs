using PointMap.Runtime;

namespace PointMap.Polling;

/// <summary>One device instance's read plan, as the device's refusals have reshaped it.</summary>
internal sealed class PollPlan
{
    private readonly DeviceInfo _info;
    private readonly ILookup<int, RegisterCell> _cellsByStart;
    private readonly int _widestCell;
    private readonly ILookup<PointInfo, PointInfo> _factors;
    private readonly ILookup<PointInfo, PointInfo> _partners;
    private readonly Dictionary<PointInfo, FactorWatch> _watches = [];
    private readonly Stack<(PollStep Whole, PollStep[] Parts)> _newSplits = [];
    private volatile PollStep[] _steps;

    public PollPlan(DeviceInfo info)
    {
        _info = info;
        _cellsByStart = info.Points.Where(point => point.IsPolled).SelectMany(WireLayout.CellsOf).ToLookup(cell => cell.Start);
        _widestCell = info.Points.Max(point => point.Register?.Width) ?? 0;
        _factors = PointSources.FactorsByValue(info);
        _partners = PointSources.PartnersByValue(info);
        _steps = [.. info.ReadPlan.Select((read, i) => new PollStep(ModbusRequest.Read(read.Table, read.Address, read.Count), read.Every, i))];
        foreach (var step in _steps)
            Describe(step, isPlanned: true);
        FindFactors();

        // A factor that is read after its values has been read both before and after them, from the second poll on.
        _steps = [.. _steps.OrderBy(step => step.Factors.Length > 0)];
        Renumber();
    }

    /// <summary>In the order of the next poll.</summary>
    public PollStep[] Steps => _steps;

    /// <summary>Makes the requests that overlap a write due. Any thread may call this.</summary>
    public void Expire(ModbusRequest range)
    {
        foreach (var step in _steps)
        {
            if (step.Request.Overlaps(range.Table, range.Address, range.End))
                Expire(step);
        }
    }

    /// <summary>Makes a step due. A long string loads only if all its parts come in one poll.</summary>
    public void Expire(PollStep step)
    {
        step.Expire();
        foreach (var other in step.HoldsFragment ? _steps : [])
        {
            if (other.HoldsFragment)
                other.Expire();
        }
    }

    /// <summary>Puts the steps up to and including one last, so that requests that are never answered do not hide the rest.</summary>
    public void RotatePast(int index) => _steps = [.. _steps[(index + 1)..], .. _steps[..(index + 1)]];

    public void RestoreOrder()
    {
        var steps = _steps;
        for (var i = 1; i < steps.Length; i++)
        {
            if (steps[i].Order < steps[i - 1].Order)
            {
                _steps = [.. steps.OrderBy(step => step.Order)];
                return;
            }
        }
    }

    /// <summary>Replaces a step by smaller ones that read the same values.</summary>
    /// <returns>False if it cannot be made smaller.</returns>
    public bool TrySplit(int index)
    {
        var step = _steps[index];
        var pieces = PiecesOf(step);
        if (pieces.Count < 2)
            return false;

        // Halving down to single values, poll after poll, would double the requests for a block that a device lacks.
        PollStep[] parts = step.WasSplitInVain ? [.. pieces.Select(piece => PartOf(step, piece.Start, piece.End))] : Halve(step, pieces);
        _steps = [.. _steps[..index], .. parts, .. _steps[(index + 1)..]];
        _newSplits.Push((step, parts));
        FindFactors();
        Renumber();
        return true;
    }

    /// <summary>
    /// Undoes those splits of the last poll of which no part worked. They gained nothing, and the refusal may pass,
    /// as that of a device that is starting does.
    /// </summary>
    public void UndoFruitlessSplits()
    {
        // The latest first, so that a part that was split in turn is whole again before its own split is judged.
        while (_newSplits.TryPop(out var split))
            UndoIfFruitless(split.Whole, split.Parts);
    }

    private void UndoIfFruitless(PollStep whole, PollStep[] parts)
    {
        var isFruitless = Array.TrueForAll(parts, part => part.LoadedInPoll is null && _steps.Contains(part));

        // A split into single values is never kept: once some of them work, halving finds fewer requests.
        if (!isFruitless && !whole.WasSplitInVain)
            return;
        whole.WasSplitInVain = isFruitless;
        whole.Order = parts[0].Order;
        whole.LoadedInPoll = null;
        _steps = [.. _steps.Select(step => step == parts[0] ? whole : step).Except(parts)];
        Expire(whole);
        FindFactors();
    }

    private PollStep[] Halve(PollStep step, List<(int Start, int End)> pieces)
    {
        var cut = BestCut(step, pieces);
        return [PartOf(step, pieces[0].Start, pieces[cut - 1].End), PartOf(step, pieces[cut].Start, pieces[^1].End)];
    }

    private void Renumber()
    {
        for (var i = 0; i < _steps.Length; i++)
            _steps[i].Order = i;
    }

    private PollStep PartOf(PollStep step, int start, int end)
    {
        var startsLow = step.Request.Table == RegisterTable.Coil && _info.CoilsFrom is not null;
        var part = step.Part(startsLow ? step.Request.Address : start, start, end);
        Describe(part, isPlanned: false);
        return part;
    }

    /// <summary>In the order of their addresses.</summary>
    private IEnumerable<RegisterCell> CellsTouching(PollStep step) =>
        from start in Enumerable.Range(step.FirstWanted - _widestCell, step.Request.End - step.FirstWanted + _widestCell)
        from cell in _cellsByStart[start]
        where cell.End > step.FirstWanted && cell.Point.Register!.Table == step.Request.Table
        select cell;

    private bool IsFragmented(RegisterCell cell) =>
        !_info.ReadPlan.Any(read => read.Table == cell.Point.Register!.Table && cell.IsWithin(read.Address, read.Address + read.Count));

    /// <summary>The ranges that cannot be cut: values, joined where they overlap.</summary>
    private List<(int Start, int End)> PiecesOf(PollStep step)
    {
        var pieces = new List<(int Start, int End)>();
        foreach (var cell in CellsTouching(step).Where(cell => step.Holds(cell) || IsFragmented(cell)))
        {
            var start = Math.Max(cell.Start, step.FirstWanted);
            var end = Math.Min(cell.End, step.Request.End);
            if (pieces.Count > 0 && start < pieces[^1].End)
                pieces[^1] = (pieces[^1].Start, Math.Max(end, pieces[^1].End));
            else
                pieces.Add((start, end));
        }

        return pieces;
    }

    /// <summary>Parts the fewest values from their factors; then drops unmapped addresses, the likely cause; then halves.</summary>
    private int BestCut(PollStep step, List<(int Start, int End)> pieces)
    {
        var pairs = (
            from cell in CellsTouching(step)
            from factor in _factors[cell.Point].Concat(_partners[cell.Point])
            where step.Holds(cell) && Holds(step, factor)
            select (Value: cell.Start, Factor: factor.Register!.Address)).ToList();
        return Enumerable.Range(1, pieces.Count - 1).MinBy(cut => (
            pairs.Count(pair => (pair.Value < pieces[cut].Start) != (pair.Factor < pieces[cut].Start)),
            pieces[cut].Start == pieces[cut - 1].End,
            Math.Abs((2 * cut) - pieces.Count)));
    }

    private void Describe(PollStep step, bool isPlanned)
    {
        var cells = CellsTouching(step).ToList();
        step.HoldsFragment = cells.Exists(cell => !step.Holds(cell) && IsFragmented(cell));
        step.Guards = [..
            from point in cells.Where(step.Holds).Select(cell => cell.Point).Distinct()
            from factor in _factors[point]
            where !Holds(step, factor) && !(isPlanned && IsPlannedWith(point, factor))
            group point by factor into values
            select new FactorGuard(WatchOf(values.Key), [.. values], isStrict: !isPlanned),
            .. from point in cells.Where(step.Holds).Select(cell => cell.Point).Distinct()
            from partner in _partners[point]
            where !Holds(step, partner) || _steps.Any(other => other.Order != step.Order && Holds(other, partner) && !Holds(other, point))
            select new FactorGuard(WatchOf(partner), [point], isStrict: true)];
    }

    /// <summary>Whether a value that a request merely spans has a request of its own, with its factor.</summary>
    private bool IsPlannedWith(PointInfo value, PointInfo factor) =>
        _steps.Any(step => Holds(step, factor) && WireLayout.CellsOf(value).All(step.Holds));

    private void FindFactors()
    {
        foreach (var step in _steps)
            step.Factors = [.. _watches.Where(watch => Holds(step, watch.Key)).Select(watch => watch.Value)];
    }

    private FactorWatch WatchOf(PointInfo factor) =>
        _watches.TryGetValue(factor, out var watch) ? watch : _watches[factor] = new FactorWatch(factor.Register!);

    private static bool Holds(PollStep step, PointInfo point) => WireLayout.CellsOf(point).All(step.Holds);
}
