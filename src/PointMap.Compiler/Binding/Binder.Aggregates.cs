using PointMap.Compiler.Bound;
using PointMap.Compiler.CSharp;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Syntax;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;
using PointMap.Shared;
using static PointMap.Compiler.CSharp.CodeParts;

namespace PointMap.Compiler.Binding;

internal abstract partial class Binder
{
    private static readonly BoundNode NoValues = Nodes.Code("default(ValueList)", ExprType.ListOf(ExprType.Dynamic));

    /// <summary>Whether a call is an aggregate or a shift, and so one value for the whole period.</summary>
    protected virtual bool IsOverPeriod(CallSyntax call) => false;

    protected BoundNode Aggregate(AggregateFunction function, CallSyntax call, IReadOnlyList<SyntaxNode> arguments)
    {
        var terms = new List<Term>();
        foreach (var argument in arguments)
        {
            if (TermsOf(function, call, argument) is not { } found)
                return Nodes.Error;
            terms.AddRange(found);
        }

        if (Scope is null && terms[0].Uses.Groups.Count == 0 && !terms.Exists(term => term.Uses.Blocks.Count > 0))
            return WithoutRange(call, Bind(arguments[0]));

        var feeds = new List<BoundFeed>();
        var lists = new List<BoundNode>();
        var singles = new List<BoundNode>();
        var type = ExprType.Null;
        var isPerDevice = terms.Exists(term => term.Uses.IsPerDevice || (term.Uses.HasAttributes && term.Uses.Points.Count == 0));
        foreach (var (argument, use, place) in terms)
        {
            var isPerRow = Scope is not null && (use.Points.Count > 0 || !isPerDevice);
            if (Problem(function, use, isPerRow) is { } problem)
                return Fail(argument.Span, problem(call.Name));
            var group = use.Groups.FirstOrDefault();
            var value = At(place, () => BindTerm(() => Aggregated(function, Bind(argument), call.Name), group, isPerRow));
            if (value.IsError)
                return value;
            if (isPerRow)
                feeds.Add(new(group, value, [.. use.Points.Select(point => point.Name).Distinct()]));
            else
                (value.Kind == Kind.List ? lists : singles).Add(value);
            var common = Conversions.Common(type, value.Kind == Kind.List ? value.Type.Element! : value.Type, Language.Map);
            if (common is null && function != AggregateFunction.Count)
                return Fail(argument.Span, Messages.MixedStringsAndNumbers(call.Name));
            type = common ?? type;
        }

        if (singles.Count > 0)
            lists.Add(Boxes.List(type, singles));
        var more = lists.Count == 0 ? NoValues : Fold(lists, (a, b) => Nodes.Call(Call("Lists.Concat", Scratch, Arg0, Arg1), a.Type, a, b));
        if (feeds.Count > 0)
            return Result(new(function, feeds), more, type);
        return function is AggregateFunction.First or >= AggregateFunction.Last
            ? Boxes.At(more, Nodes.Literal(0))
            : Over(function, more, type);
    }

    /// <summary>A point in a metric, outside any aggregate, stands for its own <c>aggregate</c>.</summary>
    protected BoundNode PointAsMetric(Reference point, SourceSpan span, AggregateFunction? function)
    {
        var inRow = _place with { Row = BoundFeed.Row, Group = point.Group, Child = null };
        var sample = At(inRow, () => Read(point, span).Node);
        var used = function ?? OwnFunction(point.Member, span);
        var value = Aggregated(used, new(sample, span, point.Member), Spellings.Of(point.Member.Aggregate));
        return value.IsError ? value : Result(new(used, [new(point.Group, value, [point.Member.Name])]), NoValues, value.Type);
    }

    /// <summary>The same for the children that are in scope, each from its own rows. Only a query has those.</summary>
    protected BoundNode PointOfScope(Reference point, SourceSpan span, AggregateFunction? function)
    {
        var member = point.Member;
        var sample = ReadFrom(BoundFeed.Row, [member], span);
        var used = function ?? OwnFunction(member, span);
        var value = Aggregated(used, new(sample, span, member), Spellings.Of(member.Aggregate));
        if (value.IsError)
            return value;
        var metric = new BoundStatic(new(Kind.Handle), "PointMetric", $"new({CSharpText.Literal(member.Name)}, AggregateFunction.{used})");
        Output.ChildInputs.Add((point.Group!, member.Name));
        Output.ChildPoints.Add((point.Group!, metric));
        return Typed(used, Nodes.Call(Arg0.Invoke("Point", Arg1), ExprType.Dynamic, Scope!, metric), value.Type);
    }

    protected static BoundNode Over(AggregateFunction function, BoundNode list, ExprType element)
    {
        if (Folds.Aggregate(function, list, element) is { } folded)
            return Nodes.Finite(folded);
        var boxed = Nodes.Call(Call("MetricScope.Over", $"AggregateFunction.{function}", Arg0), ExprType.Dynamic, list);
        return Typed(function, boxed, element);
    }

    protected static BoundNode HasItems(BoundNode list) => Operators.Compare(Operator.Greater, Folds.Size(list), Nodes.Literal(0));

    /// <summary>A list with a value for each device in scope.</summary>
    protected BoundNode OverMembers(Func<BoundNode> bind) => Boxes.Project(Members(), member => InScope(member, bind));

    protected BoundNode Members() => Nodes.Call(Arg0.Invoke("Members", Scratch), ExprType.ListOf(ExprType.Scope), Scope!);

    /// <summary>Binds for another scope. Without that scope there is no value.</summary>
    protected BoundNode InScope(BoundNode scope, Func<BoundNode> bind, int shifts = 0) =>
        Nodes.Let(
            scope,
            variable => Nodes.If(Nodes.HasValue(variable), At(_place with { Scope = variable, Shifts = _place.Shifts + shifts }, bind)));

    /// <summary>Binds for an earlier period: <c>LP</c>, <c>SPLM</c> or <c>SPLY</c>.</summary>
    protected BoundNode Shifted(string shift, SourceSpan span, Func<BoundNode> bind)
    {
        if (shift != "LP" && Member.Spec.Window is not null)
            return Fail(span, Messages.ShiftInLiveWindow(shift));
        Output.LookBack = Math.Max(Output.LookBack, _place.Shifts + 1);
        var period = shift switch { "LP" => "LastPeriod", "SPLM" => "SamePeriodLastMonth", _ => "SamePeriodLastYear" };
        return InScope(Nodes.TryCall(Arg0.Invoke("Shift", $"PeriodShift.{period}"), Scope!.Type, Scope), bind, shifts: 1);
    }

    /// <summary>An aggregate in a point, over neither children nor repeats.</summary>
    private BoundNode WithoutRange(CallSyntax call, Operand argument)
    {
        if (argument.Node.IsError)
            return Nodes.Error;
        var isArray = argument.Kind == Kind.List;
        return Fail(call.Function.Span, isArray ? Messages.AggregateOverArray(call.Name) : Messages.AggregateOverTimeInPoint(call.Name));
    }

    private static Func<string, Message>? Problem(AggregateFunction function, Uses use, bool isPerRow) => use switch
    {
        { Groups.Count: > 1 } => Messages.SeveralGroups,
        { Points.Count: > 0, IsPerDevice: true } when isPerRow => Messages.PointsBesideMetrics,
        { Groups.Count: 1, HasOwnPoints: true } when isPerRow => Messages.OwnPointsBesideChildren,
        { Groups.Count: 1 } when function >= AggregateFunction.First => Messages.FollowsOneDevice,
        _ when function >= AggregateFunction.StateTime && !isPerRow => Messages.NeedsPoint,
        _ => null,
    };

    /// <summary>An argument that names a block's points counts as one for each repeat. Null after an error.</summary>
    private List<Term>? TermsOf(AggregateFunction function, CallSyntax call, SyntaxNode argument)
    {
        var uses = UsesIn(argument);
        if (uses.Blocks.FirstOrDefault() is not { } block)
            return [new(argument, uses, _place)];
        if (uses.Blocks.Count + uses.Groups.Count > 1)
            Fail(argument.Span, Messages.SeveralBlocks(call.Name));
        else if (function >= AggregateFunction.First)
            Fail(argument.Span, Messages.FollowsOneValue(call.Name));
        else if (CanRepeat(block, argument.Span))
            return [.. block.Repeats.Select(repeat => TermAt(_place with { Repeat = repeat }))];
        return null;

        Term TermAt(Place place) => new(argument, At(place, () => UsesIn(argument)), place);
    }

    /// <summary>One value for a row or in a point; otherwise a list with one for each device or child.</summary>
    private BoundNode BindTerm(Func<BoundNode> bind, string? group, bool isPerRow)
    {
        if (isPerRow)
            return At(_place with { Row = BoundFeed.Row, Group = group, Child = null }, bind);
        if (group is not null)
            return Boxes.Project(Children(group), child => At(_place with { Group = group, Child = child }, bind));
        return Scope is null ? bind() : OverMembers(bind);
    }

    private AggregateFunction OwnFunction(MemberSymbol point, SourceSpan span)
    {
        var isDefault = point.Inherited(spec => spec.Kind) is null && point.Inherited(spec => spec.Aggregate) is null;
        if (point is { Aggregate: PointAggregate.Avg, Unit: { } unit } && UnitNames.IsEnergy(unit) && isDefault)
            Warn(span, Messages.AveragedCounter(point.Name, unit));
        return (AggregateFunction)Enum.Parse(typeof(AggregateFunction), point.Aggregate.ToString());
    }

    private T At<T>(Place place, Func<T> bind)
    {
        var outer = _place;
        _place = place;
        var result = bind();
        _place = outer;
        return result;
    }

    private BoundNode Aggregated(AggregateFunction function, Operand operand, string name)
    {
        if (operand.Kind is Kind.List or > Kind.Moment)
            return Mismatch(operand, $"'{name}' needs single values");
        var picks = function is >= AggregateFunction.Min and <= AggregateFunction.Latest;
        return function == AggregateFunction.Count || (picks && operand.Kind != Kind.Dynamic) ? Nodes.Finite(operand.Node)
            : operand.Kind == Kind.Bool ? Operators.ZeroOrOne(operand.Node)
            : Nodes.Finite(Number(operand, $"'{name}'"));
    }

    private BoundNode Result(BoundAggregate aggregate, BoundNode more, ExprType element)
    {
        Output.Aggregates.Add(aggregate with { HoldsText = element.Kind == Kind.Text && aggregate.Function != AggregateFunction.Count });
        var boxed = Nodes.Call(
            Arg0.Invoke("Aggregate", Arg1, Output.Aggregates.Count - 1, Arg2), ExprType.Dynamic, Scope!, NameOf(Member.Name), more);
        return Typed(aggregate.Function, boxed, element);
    }

    private static BoundNode Typed(AggregateFunction function, BoundNode boxed, ExprType element) => Nodes.Finite(Boxes.Unbox(boxed, function switch
    {
        AggregateFunction.Count => ExprType.Int,
        AggregateFunction.Sum when element.IsInteger => element,
        >= AggregateFunction.Min and <= AggregateFunction.Latest => element,
        _ => ExprType.Real,
    }));

    /// <summary>What an argument names, outside the aggregates nested in it.</summary>
    private Uses UsesIn(SyntaxNode argument)
    {
        var uses = new Uses();
        var pending = new Stack<SyntaxNode>([argument]);
        while (pending.Count > 0)
        {
            var node = pending.Pop();
            var block = BlockOf(node);
            if (block is not null)
                uses.Blocks.Add(block);
            if (node is CallSyntax call && IsOverPeriod(call))
            {
                uses.IsPerDevice = true;
            }
            else if (Resolve(node) is var (member, group))
            {
                uses.Groups.UnionWith(group is null ? [] : [group]);
                uses.Points.AddRange(member.IsPoint ? [member] : []);
                uses.HasOwnPoints |= member.IsPoint && group is null;
                uses.HasAttributes |= member.Origin == Origin.Attribute;
                uses.IsPerDevice |= member.Origin == Origin.Metric;
            }
            else if (block is null)
            {
                node.Children.ToList().ForEach(pending.Push);
            }
        }

        return uses;
    }

    /// <summary>An aggregate's argument, with what it names and the place to bind it in.</summary>
    private sealed record Term(SyntaxNode Argument, Uses Uses, Place Place);

    private sealed class Uses
    {
        public HashSet<BlockSpec> Blocks { get; } = [];

        public List<MemberSymbol> Points { get; } = [];

        public HashSet<string> Groups { get; } = [];

        public bool HasOwnPoints { get; set; }

        public bool HasAttributes { get; set; }

        /// <summary>It has a metric or an aggregate, of which each device has one value.</summary>
        public bool IsPerDevice { get; set; }
    }
}
