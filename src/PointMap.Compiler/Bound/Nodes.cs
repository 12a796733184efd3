using PointMap.Compiler.CSharp;
using PointMap.Compiler.Symbols;

namespace PointMap.Compiler.Bound;

/// <summary>Makes bound nodes, passing errors on and folding what is known at build time.</summary>
internal static class Nodes
{
    public static readonly BoundNode Error = new BoundLiteral(ExprType.Error, null);
    public static readonly BoundNode True = Literal(true), False = Literal(false);

    private static readonly Operation FiniteCheck = new(CodeParts.Arg0, ExprType.Real)
    {
        Requires = CodeParts.Call("Reals.IsFinite", CodeParts.Arg0),
        Fold = values => (double)values[0] is var number && !double.IsNaN(number) && !double.IsInfinity(number) ? number : null,
    };

    public static BoundNode Null(ExprType type) => new BoundLiteral(type, null);

    public static BoundNode Literal(object? value) => value switch
    {
        null => Null(ExprType.Null),
        bool => new BoundLiteral(ExprType.Bool, value),
        int small => Literal((long)small),
        long whole => new BoundLiteral(ExprType.Int, value) { Magnitude = Math.Abs((double)whole) },
        ulong => new BoundLiteral(ExprType.Wide, value),
        double real => new BoundLiteral(ExprType.Real, value) { Magnitude = Math.Abs(real) },
        _ => new BoundLiteral(ExprType.Text, value),
    };

    public static BoundNode Read(Slot slot) =>
        slot.Shape is not { } shape
            ? Error
            : new BoundSlot(slot, shape) { Magnitude = Math.Min(slot.Magnitude, shape.Type.IsInteger() ? shape.Type.Range().Max + 1d : double.MaxValue) };

    /// <summary>C# that needs no operands and always has a value.</summary>
    public static BoundNode Code(CodeTemplate code, ExprType type) => new BoundCall(new(code, type), []);

    public static BoundNode Call(CodeTemplate template, ExprType result, params BoundNode[] arguments) =>
        Call(new Operation(template, result), arguments);

    public static BoundNode TryCall(CodeTemplate template, ExprType result, params BoundNode[] arguments) =>
        Call(new Operation(template, result) { MayFail = true }, arguments);

    public static BoundNode Call(Operation operation, params BoundNode[] arguments) => Call(operation, BoundNode.Unbounded, arguments);

    public static BoundNode Call(Operation operation, double magnitude, params BoundNode[] arguments)
    {
        if (Array.Exists(arguments, argument => argument.IsError))
            return Error;
        if (arguments.Where((_, i) => !operation.AcceptsNull(i)).Any(argument => argument.IsNull))
            return Null(operation.Result);
        if (operation.Fold is null || !Array.TrueForAll(arguments, argument => argument.Constant is not null))
            return new BoundCall(operation, arguments) { Magnitude = magnitude };
        return operation.Fold([.. arguments.Select(argument => argument.Constant!)]) is { } folded
            ? Literal(folded)
            : Null(operation.Result);
    }

    /// <summary>The same value, seen as another type that C# holds in the same way.</summary>
    public static BoundNode Retyped(BoundNode node, ExprType type) =>
        node.Type == type ? node : Call(new(CodeParts.Arg0, type), node.Magnitude, node);

    /// <summary>Undoes <see cref="Retyped"/>.</summary>
    public static BoundNode AsFirstTyped(BoundNode node) =>
        node is BoundCall { Operation: { Requires: null, MayFail: false } operation, Arguments: [var inner] }
            && operation.Template == CodeParts.Arg0
            ? AsFirstTyped(inner)
            : node;

    /// <summary>NaN and the infinities become no value.</summary>
    public static BoundNode Finite(BoundNode node) =>
        node.Kind != Kind.Real || node.Magnitude <= double.MaxValue ? node : Call(FiniteCheck, double.MaxValue, node);

    /// <summary>For an operand whose NaN or infinity would reach the result anyway, where it is checked once.</summary>
    public static BoundNode Unchecked(BoundNode node) => IsFiniteCheck(node) ? ((BoundCall)node).Arguments[0] : node;

    public static BoundNode HasValue(BoundNode node) => node switch
    {
        { IsError: true } => Error,
        { IsNull: true } => False,
        { MayBeNull: false } => True,
        BoundConditional { Branches: [({ MayBeNull: false } when, { MayBeNull: false })], Otherwise.IsNull: true } => when,
        _ => new BoundHasValue(node),
    };

    /// <summary>The items must share one type.</summary>
    public static BoundNode Coalesce(params BoundNode[] items)
    {
        if (Array.Exists(items, item => item.IsError))
            return Error;
        var useful = items.Where(item => !item.IsNull).ToList();
        var sure = useful.FindIndex(item => !item.MayBeNull);
        useful = sure < 0 ? useful : useful.GetRange(0, sure + 1);
        return useful.Count switch
        {
            0 => items[0],
            1 => useful[0],
            _ => new BoundCoalesce(useful[0].Type, useful) { Magnitude = useful.Max(item => item.Magnitude) },
        };
    }

    public static BoundNode If(BoundNode when, BoundNode then, BoundNode? otherwise = null) =>
        Conditional([(when, then)], otherwise ?? Null(then.Type));

    /// <summary>The results must share one type.</summary>
    public static BoundNode Conditional(IEnumerable<(BoundNode When, BoundNode Then)> branches, BoundNode otherwise)
    {
        var all = branches.ToList();
        var live = new List<(BoundNode When, BoundNode Then)>();
        if (otherwise.IsError || all.Exists(branch => branch.When.IsError || branch.Then.IsError))
            return Error;
        foreach (var (when, then) in all.Where(branch => branch.When.Constant is not false))
        {
            if (when is BoundLiteral)
            {
                otherwise = when.IsNull ? Null(otherwise.Type) : then;
                break;
            }

            live.Add((when, then));
        }

        // A condition that is false for want of a value gives none here either way.
        if (otherwise.IsNull && live is [(BoundCoalesce { Items: [var condition, { Constant: false }] }, var only)])
            live[0] = (condition, only);
        var results = live.Select(branch => branch.Then).Append(otherwise).Where(result => !result.IsNull).ToList();
        return live.Count == 0 || results.Count == 0
            ? otherwise
            : new BoundConditional(results[0].Type, live, otherwise) { Magnitude = results.Max(result => result.Magnitude) };
    }

    /// <summary>Lets a body use a value more than once without computing it again.</summary>
    public static BoundNode Let(BoundNode value, Func<BoundNode, BoundNode> body)
    {
        var sequence = new Sequence();
        return sequence.Finish(body(sequence.Share(value)));
    }

    public static BoundNode Let(BoundNode first, BoundNode second, Func<BoundNode, BoundNode, BoundNode> body) =>
        Let(first, a => Let(second, b => body(a, b)));

    private static bool IsFiniteCheck(BoundNode node) => node is BoundCall call && ReferenceEquals(call.Operation, FiniteCheck);
}

/// <summary>Builds a <see cref="BoundLet"/>. It also keeps a long chain of operators from becoming a deep tree.</summary>
internal sealed class Sequence
{
    private const int Deepest = 24;

    private readonly List<(BoundVariable, BoundNode)> _bindings = [];

    public BoundNode Share(BoundNode value)
    {
        if (value is BoundLiteral or BoundVariable or BoundStatic or BoundSlot)
            return value;
        var variable = new BoundVariable(value.Type, value.MayBeNull) { Magnitude = value.Magnitude };
        _bindings.Add((variable, value));
        return variable;
    }

    public BoundNode Shallow(BoundNode value) => value.Depth > Deepest ? Share(value) : value;

    public BoundNode Finish(BoundNode body) =>
        _bindings.Count == 0 || body is BoundLiteral ? body : new BoundLet(_bindings, body) { Magnitude = body.Magnitude };
}
