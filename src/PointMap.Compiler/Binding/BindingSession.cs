using PointMap.Compiler.Bound;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Text;
using static PointMap.Compiler.CSharp.CodeParts;

namespace PointMap.Compiler.Binding;

/// <summary>
/// Binds members in the order of their dependencies, across templates. A member that meets one that is not yet bound
/// waits on a stack and is bound again afterwards, so a chain of any length needs no recursion.
/// </summary>
internal sealed class BindingSession(SymbolTable symbols, CancellationToken cancellation)
{
    private const int LongestPathShown = 12;

    private readonly Dictionary<MemberSymbol, BoundMember> _bound = [];
    private readonly List<BoundMember> _order = [];
    private readonly List<Waiter> _path = [];
    private readonly Dictionary<MemberSymbol, int> _onPath = [];
    private readonly HashSet<(MemberSymbol From, MemberSymbol To)> _cutEdges = [];
    private readonly Dictionary<(MemberSymbol Point, bool OfTime), BoundMemory> _memories = [];

    public SymbolTable Symbols { get; } = symbols;

    /// <summary>Whether members note what each of their names stands for. Only an editor asks.</summary>
    public bool RecordsNames { get; init; }

    /// <summary>How many names <c>group</c> has tried.</summary>
    public long GroupedNames { get; set; }

    /// <summary>How many repeats of blocks the expressions have gone through.</summary>
    public long RepeatsRead { get; set; }

    /// <summary>The member that is being bound.</summary>
    public MemberSymbol? Current => _path.LastOrDefault()?.Member;

    public BoundDevice Bind(DeviceSymbol device)
    {
        foreach (var member in device.Models.SelectMany(model => model.Members).Concat(device.Members))
            Complete(member);
        foreach (var member in device.Members)
            WriteRoutes.Check(member);
        foreach (var member in device.Members)
            ModelContracts.Check(member);
        return new(
            device,
            _order.FindAll(member => member.Symbol.Device == device),
            [.. _memories.Where(memory => memory.Key.Point.Device == device).Select(memory => memory.Value)]);
    }

    public BoundMember? Find(MemberSymbol member) => _bound.TryGetValue(member, out var bound) ? bound : null;

    /// <summary>Whether a member can be read now. If not, the reader's result is void: it waits, or a mistake has been reported.</summary>
    public bool IsReady(BoundMember reader, MemberSymbol member, SourceSpan span, bool onlyType)
    {
        if (_bound.ContainsKey(member)
            || (onlyType && member.Shape is not null)
            || (member.Origin != Origin.Metric && member.Spec.Expression is null && member.ScaleFactor is null))
            return member.Shape is not null;
        if (!_cutEdges.Contains((reader.Symbol, member)))
            reader.Awaited.Add((member, span, onlyType));
        return false;
    }

    /// <summary>A point's last Good value before this evaluation, or the Unix time of that.</summary>
    public BoundMemory MemoryOf(MemberSymbol point, bool ofTime)
    {
        if (_memories.TryGetValue((point, ofTime), out var known))
            return known;
        var slot = point.Device.AddHiddenSlot(point.Name + (ofTime ? "Time" : "Before"), ofTime ? new(DataType.Float64) : point.Shape!);
        var current = ofTime
            ? Nodes.If(
                Operators.And(new BoundSampled(point), Nodes.HasValue(Nodes.Read(point.Slot))),
                Nodes.Code(Call("Dates.UnixSeconds", Clock), ExprType.Real))
            : Nodes.Read(point.Slot);
        return _memories[(point, ofTime)] = new(slot, current);
    }

    /// <summary>Binds one member, and those that it needs.</summary>
    public void Complete(MemberSymbol root)
    {
        if (!_bound.ContainsKey(root))
            Push(root, root.Spec.Span, onlyType: false);
        while (_path.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var waiter = _path[_path.Count - 1];
            if (waiter.Awaited.Count > 0)
            {
                Visit(waiter, waiter.Awaited.Dequeue());
                continue;
            }

            var attempt = MemberBinder.Bind(this, waiter.Member);
            attempt.Awaited.ForEach(waiter.Awaited.Enqueue);
            if (attempt.Awaited.Count > 0)
                continue;
            PopTo(_path.Count - 1);
            _bound[waiter.Member] = attempt;
            _order.Add(attempt);
            waiter.Member.Diagnostics.AddRange(attempt.Diagnostics);
            MemberDeclarer.CheckAgainstShape(waiter.Member);
        }
    }

    private void Visit(Waiter waiter, (MemberSymbol Member, SourceSpan Span, bool OnlyType) next)
    {
        if (_bound.ContainsKey(next.Member)
            || (next.OnlyType && next.Member.Shape is not null)
            || _cutEdges.Contains((waiter.Member, next.Member)))
            return;
        if (!_onPath.TryGetValue(next.Member, out var start))
        {
            Push(next.Member, next.Span, next.OnlyType);
            return;
        }

        // A value from an earlier evaluation closes no loop, but its type cannot be inferred from itself.
        var loose = next.OnlyType ? _path.Count : _path.FindLastIndex(other => other.OnlyType);
        if (loose > start)
        {
            (next.OnlyType ? next.Member : _path[loose].Member).Slot.Shape = new(DataType.Float64);
            PopTo(loose);
            return;
        }

        _cutEdges.Add((waiter.Member, next.Member));
        var length = _path.Count - start;
        var names = _path.GetRange(start, Math.Min(length, LongestPathShown))
            .Select(other => other.Member.Name)
            .Concat(length > LongestPathShown ? ["…"] : [])
            .Append(next.Member.Name);
        var message = Messages.Cycle(next.Member.Name, names, isExpression: next.Member.Origin == Origin.Expression);
        next.Member.Report(length > 1 ? _path[start + 1].Span : next.Span, message);
    }

    private void Push(MemberSymbol member, SourceSpan span, bool onlyType)
    {
        _onPath[member] = _path.Count;
        _path.Add(new(member, span, onlyType));
    }

    private void PopTo(int count)
    {
        for (; _path.Count > count; _path.RemoveAt(_path.Count - 1))
            _onPath.Remove(_path[_path.Count - 1].Member);
    }

    /// <param name="Member">The member that is being bound.</param>
    /// <param name="Span">Where the member before it on the path names it.</param>
    /// <param name="OnlyType">That member needs only its type.</param>
    private sealed record Waiter(MemberSymbol Member, SourceSpan Span, bool OnlyType)
    {
        public Queue<(MemberSymbol Member, SourceSpan Span, bool OnlyType)> Awaited { get; } = new();
    }
}
