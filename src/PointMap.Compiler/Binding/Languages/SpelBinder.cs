using PointMap.Compiler.Bound;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Functions;
using PointMap.Compiler.Syntax;
using static PointMap.Compiler.CSharp.CodeParts;

namespace PointMap.Compiler.Binding;

/// <summary>Spring's operators and collections.</summary>
internal sealed partial class SpelBinder(BindingSession session, BoundMember output) : Binder(session, output, Language.Spel)
{
    /// <summary>Inside a projection or selection: its element.</summary>
    private BoundNode? _element;

    public override Operand BindRoot(SyntaxNode syntax)
    {
        var result = Bind(syntax);
        WarnOfManySources(syntax);
        return result;
    }

    protected override BoundNode BindValue(SyntaxNode syntax) => syntax switch
    {
        ConditionalSyntax ternary =>
            Choose([.. ternary.Branches.Select(branch => (Condition(Bind(branch.When)), Bind(branch.Then)))], Bind(ternary.Otherwise!)),
        OperatorSyntax { Operator: Operator.Not } not => Not(not),
        OperatorSyntax { Operator: Operator.Matches } test =>
            Apply(
                FunctionTable.Find(Language, "matches", isMember: true),
                [.. test.Operands.Select(Bind)],
                new(test.OperatorSpan, "matches")),
        OperatorSyntax { Operator: Operator.Between } test => Between(Bind(test.Operands[0]), test.Operands[1]),
        OperatorSyntax { Operator: Operator.AnyNull } filter => WithoutNullDevices(filter),
        ListSyntax { Keys: null } list => List([.. list.Items.Select(Bind)]),
        ListSyntax map => Fail(map.Span, Messages.MapNotLookedUp()),
        IndexSyntax index => Index(index),
        LoopSyntax loop => Loop(loop),
        _ => base.BindValue(syntax),
    };

    protected override BoundNode BindLink(Link link, Operand left, Operand right) => link.Operator switch
    {
        Operator.And or Operator.Or => Operators.ShortCircuit(link.Operator, Condition(left), Condition(right)),
        Operator.Elvis => Nodes.Coalesce(Unify([left with { Node = UnlessEmpty(left.Node) }, right], "The two sides of '?:'")),
        Operator.Add when left.Kind == Kind.Text || right.Kind == Kind.Text => Concat(left, right),
        Operator.Multiply when left.Kind == Kind.Text && right.Kind == Kind.Int =>
            Nodes.TryCall(Call("Texts.Repeat", Scratch, Arg0, Arg1), ExprType.Text, left.Node, right.Node),
        var op when Operators.IsComparison(op) => Compare(op, left, right, Operators.CompareWithNulls),
        _ => base.BindLink(link, left, right),
    };

    private static BoundNode UnlessEmpty(BoundNode node) => node.Kind switch
    {
        Kind.Text => Nodes.Call(new(Arg0, node.Type) { Requires = Arg0.Member("Length") > 0 }, node),
        Kind.Dynamic => Nodes.Call(new(Arg0, node.Type) { Requires = Arg0.Member("Text").IfAny.Member("Length").NotEqualTo(0) }, node),
        _ => node,
    };

    /// <summary>Spring prints a null beside a string as "null", and throws if neither side is a string.</summary>
    private BoundNode Concat(Operand left, Operand right) => Nodes.Let(left.Node, right.Node, (a, b) =>
    {
        BoundNode IsText(BoundNode side) => side.Kind is Kind.Text or Kind.Dynamic ? Nodes.HasValue(side) : Nodes.False;
        BoundNode Print(Operand side, BoundNode value) => Nodes.Coalesce(Printed(side with { Node = value }, "'+'"), Nodes.Literal("null"));
        var isSure = IsText(a).Constant is true || IsText(b).Constant is true;
        return Nodes.If(isSure ? Nodes.True : Operators.Or(IsText(a), IsText(b)), Operators.Concat(Print(left, a), Print(right, b)));
    });

    /// <summary><c>not(n)</c> of an integer is the bit function.</summary>
    private BoundNode Not(OperatorSyntax not)
    {
        var operand = Bind(not.Operands[0]);
        return operand.Type.IsNumber && not.Operands[0] is ParenthesesSyntax && not.OperatorSpan.Text != "!"
            ? Apply(FunctionTable.Find(Language, "not", isMember: false), [operand], new(not.OperatorSpan, "not"))
            : Operators.Not(Condition(operand));
    }

    private BoundNode Between(Operand value, SyntaxNode range)
    {
        if (range.WithoutParentheses is not ListSyntax { Keys: null, Items: [var low, var high] })
            return Fail(range.Span, Messages.BetweenNeedsBounds());
        return Nodes.Let(value.Node, shared => Operators.And(
            Compare(Operator.GreaterOrEqual, value with { Node = shared }, Bind(low), Operators.CompareWithNulls),
            Compare(Operator.LessOrEqual, value with { Node = shared }, Bind(high), Operators.CompareWithNulls)));
    }

    /// <summary>A list may mix types, and then holds values that are known only at run time.</summary>
    private BoundNode List(Operand[] items)
    {
        if (Array.FindIndex(items, item => item.Kind == Kind.Root) is >= 0 and var root)
            return Mismatch(items[root], "A list needs values");
        var element = items.Aggregate(
            (ExprType?)ExprType.Null, (type, item) => type is null ? null : Conversions.Common(type, item.Type, Language));
        return Boxes.List(
            element ?? ExprType.Dynamic,
            items.Select(item => item.Type.IsNumber || element is null ? item.Node : Conversions.Apply(item.Node, element, Language)));
    }

    private BoundNode Index(IndexSyntax syntax)
    {
        if (syntax.Target is NameSyntax { Name: "Metric" or "Point" or "Attribute" } table && Resolve(table) is null)
            return Keyed(table.Name, syntax.Index);
        if (syntax.Target.WithoutParentheses is ListSyntax { Keys: { } keys } map)
        {
            var key = Bind(syntax.Index);
            BoundNode IsKey(BoundNode shared, SyntaxNode known) =>
                Compare(Operator.Equal, key with { Node = shared }, Bind(known), Operators.CompareWithNulls);
            return Nodes.Let(key.Node, shared => Choose([.. keys.Select((known, i) => (IsKey(shared, known), Bind(map.Items[i])))], null));
        }

        var target = Bind(syntax.Target);
        if (target.Kind is Kind.Root or Kind.Datum or Kind.Scope)
            return LiteralText(syntax.Index, "A point's name") is { } name
                ? PointOf(target.Node, name, syntax.Index.Span, mayBeMissing: true).Node
                : Nodes.Error;
        var index = Bind(syntax.Index);
        if (target.Kind == Kind.List && index.Node.Constant is long at && (at < 0 || at >= target.Type.Length))
            Warn(index.Span, Messages.NoSuchElement(target.Quoted, at, target.Type.Length));
        return target.Kind switch
        {
            Kind.Error or Kind.Null => target.Node,
            Kind.Text => Method("charAt", target, index),
            Kind.List or Kind.Map => Method("get", target, index),
            Kind.Dynamic =>
                Method(
                    "get",
                    target with { Node = Conversions.Apply(target.Node, new(index.Kind == Kind.Text ? Kind.Map : Kind.List), Language) },
                    index),
            _ => Mismatch(target, "An index needs an array, a map or a string", wantsArray: true),
        };
    }

    private BoundNode Method(string name, Operand target, Operand argument) =>
        Apply(
            FunctionTable.Find(Language, name, isMember: true).FindAll(method => method.Parameters[0].Type.Kind == target.Kind),
            [target, argument],
            new(argument.Span, "[]"));

    private BoundNode Loop(LoopSyntax syntax)
    {
        if (syntax is { Kind: LoopKind.Project, Target: NameSyntax name } && Device.Blocks.TryGetValue(name.Name, out var block))
        {
            Note(name.Span, block);
            return ListOf(ForEachRepeat(block, name.Span, () => Bind(syntax.Body), opensNames: true), syntax.Span).Node;
        }

        var list = Convert(Bind(syntax.Target), new(Kind.List), syntax.Kind == LoopKind.Project ? "A projection" : "A selection");
        if (list.Type.Element is null)
            return list;
        if (syntax.Kind == LoopKind.Project)
            return Boxes.Project(
                list,
                element =>
                    WithElement(
                        element,
                        () =>
                            Bind(syntax.Body) is var body && body.Kind == Kind.Root
                                ? Mismatch(body, "A projection needs a value")
                                : body.Node));
        var chosen = Boxes.Select(list, element => WithElement(element, () => Condition(Bind(syntax.Body))));
        return syntax.Kind switch
        {
            LoopKind.Select => chosen,
            LoopKind.SelectFirst => Boxes.At(chosen, Nodes.Literal(0)),
            _ => Nodes.Let(chosen, items => Boxes.At(items, Nodes.Call(Arg0.Member("Count") - "1L", ExprType.Int, items))),
        };
    }

    private BoundNode WithElement(BoundNode element, Func<BoundNode> bind) => Nodes.Let(element, shared =>
    {
        var outer = _element;
        _element = shared;
        var result = bind();
        _element = outer;
        return result;
    });
}
