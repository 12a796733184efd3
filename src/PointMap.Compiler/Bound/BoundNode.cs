using PointMap.Compiler.Symbols;

namespace PointMap.Compiler.Bound;

/// <summary>
/// The one tree that all four languages, register decoding and metrics are lowered to. Nodes are pure, and a node
/// has no value whenever an operand that it needs has none.
/// </summary>
/// <param name="type">Of its value.</param>
/// <param name="mayBeNull">It may have none.</param>
/// <param name="children">Its operands.</param>
/// <param name="defines">The variables that it gives values to.</param>
internal abstract class BoundNode(ExprType type, bool mayBeNull, IEnumerable<BoundNode?> children, IEnumerable<BoundVariable>? defines = null)
{
    public const double Unbounded = double.PositiveInfinity;

    private readonly IEnumerable<BoundNode?> _children = children;
    private readonly double _magnitude = Unbounded;

    public ExprType Type { get; } = type;

    public Kind Kind => Type.Kind;

    public bool MayBeNull { get; } = mayBeNull;

    public int Depth { get; } = 1 + children.Aggregate(0, (deepest, child) => Math.Max(deepest, child?.Depth ?? 0));

    /// <summary>
    /// Of a number: a bound on its size, which lets arithmetic skip the checks for overflow. It is infinite for a real that may
    /// be NaN.
    /// </summary>
    public double Magnitude
    {
        get =>
            Math.Min(
                _magnitude,
                Kind switch { Kind.Int => -(double)long.MinValue, Kind.Wide => ulong.MaxValue, _ => Type.IsSingle ? float.MaxValue : Unbounded });
        init => _magnitude = double.IsNaN(value) ? Unbounded : value;
    }

    /// <summary>Whether it reads no variable of a node around it, and so has the same value in each round of a loop.</summary>
    public bool StandsAlone => FreeVariables.Length == 0;

    public bool IsError => Kind == Kind.Error;

    public bool IsNull => this is BoundLiteral { Value: null };

    public object? Constant => (this as BoundLiteral)?.Value;

    private BoundVariable[] FreeVariables => field ??= this is BoundVariable own
        ? [own]
        : [.. _children.SelectMany(child => child?.FreeVariables ?? []).Except(defines ?? [])];
}

/// <summary>A bool, long, ulong, double, string or null.</summary>
internal sealed class BoundLiteral(ExprType type, object? value) : BoundNode(type, value is null, [])
{
    public object? Value { get; } = value;
}

/// <summary>An object that is made once, such as a parsed zone or path.</summary>
internal sealed class BoundStatic(ExprType type, string typeName, string initializer) : BoundNode(type, false, [])
{
    public string TypeName { get; } = typeName;

    public string Initializer { get; } = initializer;

    /// <summary>The literal that it is parsed from.</summary>
    public string? Text { get; init; }
}

/// <summary>The current value of one of the device's own slots.</summary>
internal sealed class BoundSlot(Slot slot, Shape shape, bool isGood = false) : BoundNode(ExprType.Of(shape), !isGood, [])
{
    public Slot Slot { get; } = slot;
}

/// <summary>Whether a point has a sample at this evaluation.</summary>
internal sealed class BoundSampled(MemberSymbol point) : BoundNode(ExprType.Bool, false, [])
{
    public MemberSymbol Point { get; } = point;
}

internal sealed class BoundVariable(ExprType type, bool mayBeNull) : BoundNode(type, mayBeNull, []);

internal sealed class BoundCall(Operation operation, IReadOnlyList<BoundNode> arguments)
    : BoundNode(
        operation.Result,
        operation.MayFail
            || operation.Requires is not null
            || arguments.Where((_, i) => !operation.AcceptsNull(i)).Any(argument => argument.MayBeNull),
        arguments)
{
    public Operation Operation { get; } = operation;

    public IReadOnlyList<BoundNode> Arguments { get; } = arguments;
}

/// <summary>The value of the first branch whose condition is true. A condition without a value ends the search with none.</summary>
internal sealed class BoundConditional(ExprType type, IReadOnlyList<(BoundNode When, BoundNode Then)> branches, BoundNode otherwise)
    : BoundNode(
        type,
        otherwise.MayBeNull || branches.Any(branch => branch.When.MayBeNull || branch.Then.MayBeNull),
        [otherwise, .. branches.SelectMany(branch => new[] { branch.When, branch.Then })])
{
    public IReadOnlyList<(BoundNode When, BoundNode Then)> Branches { get; } = branches;

    public BoundNode Otherwise { get; } = otherwise;
}

/// <summary>The first of its items that has a value.</summary>
internal sealed class BoundCoalesce(ExprType type, IReadOnlyList<BoundNode> items) : BoundNode(
    type, items[items.Count - 1].MayBeNull, items)
{
    public IReadOnlyList<BoundNode> Items { get; } = items;
}

internal sealed class BoundHasValue(BoundNode operand) : BoundNode(ExprType.Bool, false, [operand])
{
    public BoundNode Operand { get; } = operand;
}

/// <summary>Computes some values once, in order, for a body that may use each of them many times.</summary>
internal sealed class BoundLet(IReadOnlyList<(BoundVariable Variable, BoundNode Value)> bindings, BoundNode body)
    : BoundNode(body.Type, body.MayBeNull, [body, .. bindings.Select(binding => binding.Value)], bindings.Select(one => one.Variable))
{
    public IReadOnlyList<(BoundVariable Variable, BoundNode Value)> Bindings { get; } = bindings;

    public BoundNode Body { get; } = body;
}

/// <summary>A number or a bool of an evaluation that is given at run time, and may be of any class.</summary>
internal sealed class BoundPointRead(ExprType type, BoundStatic name, BoundNode frame) : BoundNode(type, true, [frame])
{
    public BoundStatic Name { get; } = name;

    public BoundNode Frame { get; } = frame;
}
