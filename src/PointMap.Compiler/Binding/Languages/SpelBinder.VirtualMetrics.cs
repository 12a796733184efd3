using PointMap.Compiler.Bound;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Syntax;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;
using static PointMap.Compiler.CSharp.CodeParts;

namespace PointMap.Compiler.Binding;

/// <summary>EnOS's virtual metrics. A member of a child group stands for all its children, combined as a query combines devices.</summary>
internal sealed partial class SpelBinder
{
    /// <summary>What EnOS recommends for one virtual metric.</summary>
    private const int MostSourceMetrics = 3;

    /// <summary>Inside a <c>SUM#</c> over children: the scope of the one at hand.</summary>
    private BoundNode? _oneChild;

    /// <summary>Under <c>/*anynull*/</c>: by group, the metrics that a child must have in order to count.</summary>
    private ILookup<string?, SyntaxNode>? _requiredOfChildren;

    private static IEnumerable<IndexSyntax> KeysIn(SyntaxNode syntax) => syntax.DescendantsAndSelf().OfType<IndexSyntax>()
        .Where(
            index => index is { Target: NameSyntax { Name: "Metric" or "Point" or "Attribute" }, Index: LiteralSyntax { Value: string } });

    private static IEnumerable<IndexSyntax> MetricsIn(SyntaxNode syntax) =>
        KeysIn(syntax).Where(index => index.Target is NameSyntax { Name: "Metric" });

    private static string KeyOf(IndexSyntax index) => (string)((LiteralSyntax)index.Index).Value!;

    /// <summary><c>Metric['…']</c>, <c>Point['…']</c> and <c>Attribute['…']</c>.</summary>
    private BoundNode Keyed(string table, SyntaxNode index)
    {
        if (LiteralText(index, $"The key of {table}[…]") is not { } key)
            return Nodes.Error;
        if (table == "Metric")
            return Scope is null ? Fail(index.Span, Messages.MetricIndexInPoint()) : SourceMetric(key, index.Span);
        if (Resolve(key) is not { Member: var member } reference)
            return UnknownName(new NameSyntax(index.Span, key));
        if (table == "Point" ? !member.IsPoint : member.Origin != Origin.Attribute)
            return Fail(
                index.Span,
                Messages.WrongIndexer(
                    member.Name, MemberReader.Noun(member.Spec.Section), (member.IsPoint ? "Point" : member.Origin.ToString()), key));
        return Scope is null
            ? Read(reference, index.Span).Node
            : ReadOverPeriod(reference, shift: null, AggregateFunction.Last, index.Span);
    }

    private BoundNode SourceMetric(string key, SourceSpan span)
    {
        if (FindByKey(key) is { } exact)
            return ReadOverPeriod(exact, shift: null, function: null, span);
        var parts = key.Split(["@@"], StringSplitOptions.None);
        var shift = parts.Length == 3 ? parts[1] : null;
        if (parts.Length > 3 || shift is not (null or "LP" or "SPLM" or "SPLY"))
            return Fail(span, Messages.NotAMetricKey());
        return FindSource(key) is { } source
            ? ReadOverPeriod(source, shift, function: null, span)
            : UnknownName(new NameSyntax(span, parts[parts.Length - 1]));
    }

    /// <summary>The member with this key, or with this key without its shift, or else the one that its last part names.</summary>
    private Reference? FindSource(string key)
    {
        var parts = key.Split(["@@"], StringSplitOptions.None);
        var name = parts[parts.Length - 1];
        return FindByKey(key) ?? FindByKey($"{parts[0]}@@{name}") ?? Resolve(name);
    }

    /// <summary>
    /// A child's key counts if the key's last part starts with the child's group, and the device has no member of that name.
    /// </summary>
    private Reference? FindByKey(string key)
    {
        if (Device.FindByKey(key) is { } own)
            return new(own, null) { IsIndirect = true };
        var name = key.Split(["@@"], StringSplitOptions.None).Last();
        return Device.Find(name) is not null ? null : ChildrenNamedIn(name)
            .Select(child => child.Symbol?.FindByKey(key) is { } member ? new Reference(member, child.Group) { IsIndirect = true } : null)
            .FirstOrDefault(found => found is not null);
    }

    private string? GroupOf(IndexSyntax index) =>
        (index.Target is NameSyntax { Name: "Metric" } ? FindSource(KeyOf(index)) : Resolve(KeyOf(index)))?.Group;

    /// <param name="source">A member of the device or of its children.</param>
    /// <param name="shift">Moves the period back.</param>
    /// <param name="function">How a point's samples become one value. Null for the point's own <c>aggregate</c>.</param>
    /// <param name="span">Where it is named.</param>
    private BoundNode ReadOverPeriod(Reference source, string? shift, AggregateFunction? function, SourceSpan span)
    {
        BoundNode InPeriod(Func<BoundNode> read) => shift is null ? read() : Shifted(shift, span, read);

        var (member, group) = source;
        if (group is null)
            return InPeriod(() => member.IsPoint ? PointAsMetric(source, span, function) : Read(source, span).Node);

        // One accumulator can take all the children's rows, unless each child is needed alone, as it is for its own counter.
        var child = _oneChild?.Type.Group == group ? _oneChild : null;
        var isIncrease = function is null && member.Aggregate == PointAggregate.Increase;
        if (member.IsPoint && child is null && _requiredOfChildren?.Contains(group) != true && !isIncrease)
            return InPeriod(() => PointAsMetric(source, span, function));
        if (Member.Spec.Window is not null && (member.IsPoint || child is null))
            return Fail(span, Messages.ChildInLiveWindow(member.Name));
        Note(span, source);
        var scope = child ?? Combined(ChildrenThatCount(group));
        return InScope(
            scope, () => InPeriod(() => member.IsPoint ? PointOfScope(source, span, function) : ReadFromScope(Scope!, member, span)));
    }

    private BoundNode Combined(BoundNode children) =>
        Nodes.TryCall(Arg0.Invoke("Combine", Arg1), children.Type.Element ?? ExprType.Error, Scope!, children);

    private BoundNode ChildrenThatCount(string group) => _requiredOfChildren?.Contains(group) == true
        ? Boxes.Select(Children(group), child => ForChild(child, () => AllHaveValues(_requiredOfChildren[group])))
        : Children(group);

    private BoundNode AllHaveValues(IEnumerable<SyntaxNode> metrics) =>
        Fold([Nodes.True, .. metrics.Select(metric => Nodes.HasValue(Bind(metric).Node))], Operators.And);

    private BoundNode ForChild(BoundNode child, Func<BoundNode> bind) => Nodes.Let(child, shared =>
    {
        var outer = _oneChild;
        _oneChild = shared;
        var result = bind();
        _oneChild = outer;
        return result;
    });

    /// <summary>The devices of <c>SUM#</c> are the children that its body names, or else those that the query combines.</summary>
    private BoundNode ForcedSum(SyntaxNode body)
    {
        BoundNode Term() => Number(Bind(body), "SUM#");
        static BoundNode Sum(BoundNode terms) => Over(AggregateFunction.Sum, terms, terms.Type.Element ?? terms.Type);

        return KeysIn(body).Select(GroupOf).OfType<string>().Distinct().ToList() switch
        {
            [] => Sum(OverMembers(Term)),
            [var group] => Sum(OverMembers(() => Sum(Boxes.Project(ChildrenThatCount(group), child => ForChild(child, Term))))),
            _ => Fail(body.Span, Messages.SeveralGroups(SpelParser.ForcedSum)),
        };
    }

    private BoundNode WithoutNullDevices(OperatorSyntax filter)
    {
        if (Scope is null)
            return Fail(filter.OperatorSpan, Messages.AnyNullInPoint());
        var body = filter.Operands[0];
        var byGroup = MetricsIn(body).ToLookup(GroupOf, index => (SyntaxNode)index);
        var bareNames = body.DescendantsAndSelf()
            .Where(node => node is NameSyntax && Resolve(node) is { Group: null, Member.Origin: not Origin.Attribute });
        var complete = Boxes.Select(Members(), member => InScope(member, () => AllHaveValues(bareNames.Concat(byGroup[null]))));
        _requiredOfChildren = byGroup;
        return InScope(Nodes.TryCall(Arg0.Invoke("Only", Arg1), ExprType.Scope, Scope, complete), () => Bind(body).Node);
    }

    private void WarnOfManySources(SyntaxNode syntax)
    {
        var sources = MetricsIn(syntax).OrderBy(use => use.Span.Start).GroupBy(KeyOf).Select(uses => uses.First()).ToList();
        if (sources.Count > MostSourceMetrics && Scope is not null)
            Warn(sources[MostSourceMetrics].Span, Messages.ManySourceMetrics(sources.Count, MostSourceMetrics));
    }
}
