namespace PointMap.Runtime;

/// <summary>An aggregate over children whose state carries over, such as a counter's high mark. Each child needs its own.</summary>
internal sealed class ChildrenAccumulator(AggregateFunction function) : Accumulator
{
    private readonly Accumulator _all = For(function);
    private Dictionary<Device, Accumulator> _children = [];
    private long _start;

    public override Accumulator For(Device device)
    {
        if (!_children.TryGetValue(device, out var own))
            (own = _children[device] = For(function)).Begin(_start, previous: null);
        return own;
    }

    public override void Begin(long start, Accumulator? previous)
    {
        var before = (previous as ChildrenAccumulator)?._children;
        _start = start;
        foreach (var (child, own) in _children)
        {
            if (child.Owner is null)
                _children.Remove(child);
            else if (before?.ContainsKey(child) != true)
                own.Begin(start, previous: null);
        }

        if (before is null)
            return;
        foreach (var (child, theirs) in before)
        {
            if (child.Owner is not null)
                For(child).Begin(start, theirs);
        }
    }

    /// <summary>Starts a child's part anew, after the period before has taken another of its rows.</summary>
    public void Reopen(Device child, Accumulator previous) => For(child).Begin(_start, previous.For(child));

    /// <summary>Swaps copies of the children for the node's own.</summary>
    public void MoveTo(Node? node) => _children = _children
        .Select(entry => (Child: node?.Find(entry.Key.SourceId), entry.Value))
        .Where(entry => entry.Child is not null)
        .ToDictionary(entry => entry.Child!, entry => entry.Value);

    public override void Add(long ticks, Value value) => throw new InvalidOperationException("A row belongs to one child's accumulator.");

    public override void Merge(Accumulator other, long end) => throw new InvalidOperationException("Only the children's own accumulators merge.");

    public override void ForgetTime()
    {
        foreach (var (_, own) in _children)
            own.ForgetTime();
    }

    public override Value Result(long end, ValueList more = default)
    {
        _all.Begin(_start, previous: null);
        foreach (var (_, own) in _children)
            _all.Merge(own, end);
        return _all.Result(end, more);
    }
}
