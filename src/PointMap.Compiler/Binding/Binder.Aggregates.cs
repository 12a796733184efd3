using PointMap.Compiler.Bound;
using PointMap.Compiler.CSharp;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Syntax;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;
using static PointMap.Compiler.CSharp.CodeParts;

namespace PointMap.Compiler.Binding;

internal abstract partial class Binder
{
    private static readonly BoundNode NoValues = Nodes.Code("default(ValueList)", ExprType.ListOf(ExprType.Dynamic));

    /// <summary>Whether a call is an aggregate or a shift, and so one value for the whole period.</summary>
    protected virtual bool IsOverPeriod(CallSyntax call) => false;

    protected BoundNode Aggregate(AggregateFunction function, CallSyntax call, IReadOnlyList<SyntaxNode> arguments)
    {
        var uses = arguments.Select(UsesIn).ToList();
        if (Scope is null && uses[0].Groups.Count == 0)
        {
            return Bind(arguments[0]).Node.IsError ? Nodes.Error : Fail(call.Function.Span, Messages.AggregateOverTimeInPoint(call.Name));
        }

        var (feeds, lists, type) = (new List<BoundFeed>(), new List<BoundNode>(), ExprType.Null);
        for (var i = 0; i < arguments.Count; i++)
        {
            var (argument, use) = (arguments[i], uses[i]);
            var isPerRow = Scope is not null && (use.Points.Count > 0 || !uses.Exists(other => other.IsPerDevice || other.HasAttributes && other.Points.Count == 0));
            if (Problem(function, use, isPerRow) is { } problem)
                return Fail(argument.Span, problem(call.Name));
            BoundNode Value() => Aggregated(function, Bind(argument), call.Name);
            var group = use.Groups.FirstOrDefault();
            var value = isPerRow ? At(_place with { Row = Nodes.Code("row", new(Kind.Datum)), Group = group, Child = null }, Value)
                : group is null ? OverMembers(Value)
                : Boxes.Project(Children(group), child => At(_place with { Group = group, Child = child }, Value));
            if (value.IsError)
                return value;
            if (isPerRow)
                feeds.Add(new(group, Boxes.Box(value), [.. use.Points.Select(point => point.Name).Distinct()]));
            else
                lists.Add(value);
            if (Conversions.Common(type, isPerRow ? value.Type : value.Type.Element!, Language.Map) is not { } common && function != AggregateFunction.Count)
                return Fail(argument.Span, Messages.MixedStringsAndNumbers(call.Name));
            type = Conversions.Common(type, isPerRow ? value.Type : value.Type.Element!, Language.Map) ?? type;
        }

        var more = lists.Count == 0 ? NoValues : Fold(lists, (a, b) => Nodes.Call(Call("Lists.Concat", Scratch, Arg0, Arg1), a.Type, a, b));
        if (feeds.Count > 0)
            return Result(new(function, feeds), more, type);
        return function is AggregateFunction.First or >= AggregateFunction.Last ? Boxes.At(more, Nodes.Literal(0)) : Over(function, more, type);
    }

    /// <summary>A point in a metric, outside any aggregate, stands for its own <c>aggregate</c>.</summary>
    protected BoundNode PointAsMetric(Reference point, SourceSpan span, AggregateFunction? function)
    {
        var inRow = _place with { Row = Nodes.Code("row", new(Kind.Datum)), Group = point.Group, Child = null };
        var sample = At(inRow, () => Read(point, span).Node);
        var used = function ?? OwnFunction(point.Member, span);
        var value = Aggregated(used, new(sample, span, point.Member), Spellings.Of(point.Member.Aggregate));
        return value.IsError ? value : Result(new(used, [new(point.Group, Boxes.Box(value), [point.Member.Name])]), NoValues, value.Type);
    }

    /// <summary>The same for the children that are in scope, each from its own rows. Only a query has those.</summary>
    protected BoundNode PointOfScope(Reference point, SourceSpan span, AggregateFunction? function)
    {
        var member = point.Member;
        var sample = ReadFrom(Nodes.Code("row", new(Kind.Datum)), [member], span);
        var used = function ?? OwnFunction(member, span);
        var value = Aggregated(used, new(sample, span, member), Spellings.Of(member.Aggregate));
        if (value.IsError)
            return value;
        var metric = new BoundStatic(new(Kind.Handle), "PointMetric", $"new({CSharpText.Literal(member.Name)}, AggregateFunction.{used})");
        Output.ChildInputs.Add((point.Group!, member.Name));
        Output.ChildPoints.Add((point.Group!, metric));
        return Typed(used, Nodes.Call(Arg0.Invoke("Point", Arg1), ExprType.Dynamic, Scope!, metric), value.Type);
    }

    protected static BoundNode Over(AggregateFunction function, BoundNode list, ExprType element) =>
        Typed(function, Nodes.Call(Call("MetricScope.Over", $"AggregateFunction.{function}", Arg0), ExprType.Dynamic, list), element);

    /// <summary>A list with a value for each device in scope.</summary>
    protected BoundNode OverMembers(Func<BoundNode> bind) => Boxes.Project(Members(), member => InScope(member, bind));

    protected BoundNode Members() => Nodes.Call(Arg0.Invoke("Members", Scratch), ExprType.ListOf(ExprType.Scope), Scope!);

    /// <summary>Binds for another scope. Without that scope there is no value.</summary>
    protected BoundNode InScope(BoundNode scope, Func<BoundNode> bind, int shifts = 0) =>
        Nodes.Let(scope, variable => Nodes.If(Nodes.HasValue(variable), At(_place with { Scope = variable, Shifts = _place.Shifts + shifts }, bind)));

    /// <summary>Binds for an earlier period: <c>LP</c>, <c>SPLM</c> or <c>SPLY</c>.</summary>
    protected BoundNode Shifted(string shift, SourceSpan span, Func<BoundNode> bind)
    {
        if (shift != "LP" && Member.Spec.Window is not null)
            return Fail(span, Messages.ShiftInLiveWindow(shift));
        Output.LookBack = Math.Max(Output.LookBack, _place.Shifts + 1);
        var period = shift switch { "LP" => "LastPeriod", "SPLM" => "SamePeriodLastMonth", _ => "SamePeriodLastYear" };
        return InScope(Nodes.TryCall(Arg0.Invoke("Shift", $"PeriodShift.{period}"), Scope!.Type, Scope), bind, shifts: 1);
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

    private AggregateFunction OwnFunction(MemberSymbol point, SourceSpan span)
    {
        var isDefault = point.Inherited(spec => spec.Kind) is null && point.Inherited(spec => spec.Aggregate) is null;
        if (point is { Aggregate: PointAggregate.Avg, Unit: { } unit } && Units.IsEnergy(unit) && isDefault)
            Warn(span, Messages.AveragedCounter(point.Name, unit));
        return (AggregateFunction)Enum.Parse(typeof(AggregateFunction), point.Aggregate.ToString());
    }

    private BoundNode At(Place place, Func<BoundNode> bind)
    {
        (var outer, _place) = (_place, place);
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
        var boxed = Nodes.Call(Arg0.Invoke("Aggregate", Arg1, Output.Aggregates.Count - 1, Arg2), ExprType.Dynamic, Scope!, NameOf(Member.Name), more);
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
        var (uses, pending) = (new Uses(), new Stack<SyntaxNode>([argument]));
        while (pending.Count > 0)
        {
            var node = pending.Pop();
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
            else
            {
                node.Children.ToList().ForEach(pending.Push);
            }
        }

        return uses;
    }

    private sealed class Uses
    {
        public List<MemberSymbol> Points { get; } = [];

        public HashSet<string> Groups { get; } = [];

        public bool HasOwnPoints { get; set; }

        public bool HasAttributes { get; set; }

        /// <summary>It has a metric or an aggregate, of which each device has one value.</summary>
        public bool IsPerDevice { get; set; }
    }
}
