using PointMap.Compiler.CSharp;
using PointMap.Compiler.Syntax;
using static PointMap.Compiler.CSharp.CodeParts;

namespace PointMap.Compiler.Bound;

/// <summary>Arithmetic, comparison and logic on operands that already share a type.</summary>
internal static class Operators
{
    /// <summary>A little below the largest long.</summary>
    private const double SafeMagnitude = 9.2e18;

    private static readonly Operation NotOperation = new(!Arg0, ExprType.Bool) { IsCheap = true, Fold = values => !(bool)values[0] };

    /// <summary>Made once, since large devices have many thousands of them.</summary>
    private static readonly Dictionary<Operator, CodeTemplate> Infix = Enum.GetValues(typeof(Operator)).Cast<Operator>()
        .Where(op => op is <= Operator.Or and not Operator.Power)
        .ToDictionary(op => op, op => Arg0.With(InCSharp(op), Arg1));

    public static BinaryOperator InCSharp(Operator op) => op switch
    {
        Operator.Add => BinaryOperator.Add,
        Operator.Subtract => BinaryOperator.Subtract,
        Operator.Multiply => BinaryOperator.Multiply,
        Operator.Divide => BinaryOperator.Divide,
        Operator.Remainder => BinaryOperator.Remainder,
        Operator.Less => BinaryOperator.Less,
        Operator.LessOrEqual => BinaryOperator.LessOrEqual,
        Operator.Greater => BinaryOperator.Greater,
        Operator.GreaterOrEqual => BinaryOperator.GreaterOrEqual,
        Operator.Equal => BinaryOperator.Equal,
        Operator.NotEqual => BinaryOperator.NotEqual,
        Operator.And => BinaryOperator.And,
        Operator.Or => BinaryOperator.Or,
        _ => throw new ArgumentOutOfRangeException(nameof(op), op, "C# has no such operator."),
    };

    public static bool IsComparison(Operator op) => op is >= Operator.Less and <= Operator.NotEqual;

    /// <summary>IEEE arithmetic, in which NaN and infinity live on.</summary>
    public static BoundNode Real(Operator op, BoundNode left, BoundNode right)
    {
        var template = op switch
        {
            Operator.Power when right.Constant is 2d => Arg0 * Arg0,
            Operator.Power => Call("Math.Pow", Arg0, Arg1),
            _ => Infix[op],
        };
        var magnitude = op switch
        {
            Operator.Add or Operator.Subtract => left.Magnitude + right.Magnitude,
            Operator.Multiply => left.Magnitude * right.Magnitude,
            Operator.Power when right.Constant is 2d => left.Magnitude * left.Magnitude,
            Operator.Divide when right.Constant is double divisor => left.Magnitude / Math.Abs(divisor),
            _ => BoundNode.Unbounded,
        };
        var operation = new Operation(template, ExprType.Real)
        {
            IsCheap = op is Operator.Add or Operator.Subtract or Operator.Multiply,
            Fold = values => FoldReal(op, (double)values[0], (double)values[1]),
        };
        return Nodes.Call(operation, magnitude, left, right);
    }

    /// <summary>Arithmetic in which NaN and infinity are no value at once.</summary>
    public static BoundNode FiniteReal(Operator op, BoundNode left, BoundNode right) => Nodes.Finite(Real(
        op,
        op == Operator.Power ? left : Nodes.Unchecked(left),
        op is Operator.Add or Operator.Subtract or Operator.Multiply ? Nodes.Unchecked(right) : right));

    public static BoundNode Integer(Operator op, BoundNode left, BoundNode right)
    {
        var magnitude = op switch
        {
            Operator.Add or Operator.Subtract => left.Magnitude + right.Magnitude,
            Operator.Multiply => left.Magnitude * right.Magnitude,
            Operator.Divide or Operator.Remainder => left.Magnitude,
            _ => BoundNode.Unbounded,
        };
        var isSafe = left.Kind == Kind.Int && magnitude < SafeMagnitude && (op < Operator.Divide || right.Constant is not (null or 0L));
        var operation = new Operation(isSafe ? Infix[op] : Call($"Integers.{op}", Arg0, Arg1), left.Type)
        {
            MayFail = !isSafe,
            IsCheap = isSafe && op < Operator.Divide,
            Fold = left.Kind == Kind.Int && op != Operator.Power ? values => FoldInteger(op, (long)values[0], (long)values[1]) : null,
        };
        return Nodes.Call(operation, magnitude, left, right);
    }

    public static BoundNode Negate(BoundNode operand) => operand.Kind == Kind.Real
        ? Nodes.Call(new(-Arg0, ExprType.Real) { IsCheap = true, Fold = values => -(double)values[0] }, operand.Magnitude, operand)
        : operand.Kind == Kind.Wide ? Nodes.TryCall(Call("Integers.Narrow", -Arg0), ExprType.Int, operand)
        : Integer(Operator.Subtract, Nodes.Literal(0), operand);

    public static BoundNode Concat(BoundNode left, BoundNode right) => Nodes.Call(
        new(
            Call("Texts.Concat", Scratch, Arg0, Arg1),
            ExprType.Text)
        { MayFail = true, Fold = values => string.Concat(values) is { Length: <= 1024 } joined ? joined : null }, left, right);

    public static BoundNode Compare(Operator op, BoundNode left, BoundNode right)
    {
        if (left.Kind == Kind.Bool && op is not (Operator.Equal or Operator.NotEqual))
            return Compare(op, ZeroOrOne(left), ZeroOrOne(right));
        if (left.Kind == Kind.Bool && right.Constant is bool truth)
            return truth == (op == Operator.Equal) ? left : Not(left);
        if (left.Kind == Kind.Dynamic)
            return Compare(
                op, Nodes.TryCall(Cast("long?", Call("Value.Compare", Arg0, Arg1)), ExprType.Int, left, right), Nodes.Literal(0));
        var template = left.Kind switch
        {
            Kind.Text => Call("Texts.Compare", Arg0, Arg1).With(InCSharp(op), 0),
            Kind.Moment => Arg0.Member("Ticks").With(InCSharp(op), Arg1.Member("Ticks")),
            _ => Infix[op],
        };
        var operation = new Operation(template, ExprType.Bool)
        {
            IsCheap = left.Kind is Kind.Bool or Kind.Int or Kind.Real,
            Fold = values => FoldComparison(op, values[0], values[1]),
        };
        return Nodes.Call(operation, left, right);
    }

    /// <summary>Numbers within a relative 1e-9 of each other count as equal.</summary>
    public static BoundNode CompareLoosely(Operator op, BoundNode left, BoundNode right) => left.Kind != Kind.Real ? Compare(op, left, right) : op switch
    {
        Operator.Equal => Nodes.Call(Call("Reals.IsClose", Arg0, Arg1), ExprType.Bool, left, right),
        Operator.NotEqual => Not(CompareLoosely(Operator.Equal, left, right)),
        Operator.LessOrEqual or Operator.GreaterOrEqual =>
            Nodes.Call(Infix[op].Or(Call("Reals.IsClose", Arg0, Arg1)), ExprType.Bool, left, right),
        _ => Compare(op, left, right),
    };

    /// <summary>No value is below every value, and equal to itself.</summary>
    public static BoundNode CompareWithNulls(Operator op, BoundNode left, BoundNode right) =>
        left.IsNull || right.IsNull
            ? Compare(op, Nodes.HasValue(left), Nodes.HasValue(right))
            : Nodes.Let(left, right, (a, b) => CompareShared(op, a, b));

    public static BoundNode Not(BoundNode operand) =>
        operand is BoundCall call && ReferenceEquals(call.Operation, NotOperation) ? call.Arguments[0] : Nodes.Call(NotOperation, operand);

    /// <summary>No value if either operand has none.</summary>
    public static BoundNode And(BoundNode left, BoundNode right) => Logic(Operator.And, left, right);

    public static BoundNode Or(BoundNode left, BoundNode right) => Logic(Operator.Or, left, right);

    /// <summary>SQL's logic, in which an operand that decides makes up for one without a value.</summary>
    public static BoundNode ThreeValued(Operator op, BoundNode left, BoundNode right) => left.MayBeNull || right.MayBeNull
        ? Nodes.Call(new(Call($"Truths.{op}", Arg0, Arg1), ExprType.Bool) { MayFail = true, NullableArguments = 3 }, left, right)
        : op == Operator.And ? And(left, right) : Or(left, right);

    /// <summary>The right operand counts only if the left one does not decide.</summary>
    public static BoundNode ShortCircuit(Operator op, BoundNode left, BoundNode right) =>
        op == Operator.And ? Nodes.If(left, right, Nodes.False) : Nodes.If(left, Nodes.True, right);

    public static BoundNode ZeroOrOne(BoundNode operand) =>
        Nodes.Call(new(Choice(Arg0, "1L", "0L"), ExprType.Int) { Fold = values => (bool)values[0] ? 1L : 0L }, 1, operand);

    private static BoundNode CompareShared(Operator op, BoundNode a, BoundNode b)
    {
        var hasLeft = Nodes.HasValue(a);
        var hasRight = Nodes.HasValue(b);

        // With one side sure to be there, the comparison fails only for want of the other.
        var whenMissing = !a.MayBeNull ? Compare(op, Nodes.True, Nodes.False)
            : !b.MayBeNull ? Compare(op, Nodes.False, Nodes.True)
            : Compare(op, hasLeft, hasRight);
        return Nodes.Coalesce(
            Compare(op, a, b),
            a.Kind == Kind.Dynamic ? Nodes.If(And(hasLeft, hasRight), Nodes.Literal(op == Operator.NotEqual), whenMissing) : whenMissing);
    }

    private static BoundNode Logic(Operator op, BoundNode left, BoundNode right)
    {
        // True changes nothing in an 'and', nor false in an 'or'. Two constants that are left over are both the other.
        var neutral = op == Operator.And;
        if (neutral.Equals(left.Constant))
            return right;
        if (neutral.Equals(right.Constant))
            return left;
        return Nodes.Call(new(Infix[op], ExprType.Bool) { Fold = _ => !neutral }, left, right);
    }

    private static double FoldReal(Operator op, double a, double b) => op switch
    {
        Operator.Add => a + b,
        Operator.Subtract => a - b,
        Operator.Multiply => a * b,
        Operator.Divide => a / b,
        Operator.Remainder => a % b,
        _ => Math.Pow(a, b),
    };

    private static long? FoldInteger(Operator op, long a, long b)
    {
        try
        {
            return checked(op switch
            {
                Operator.Add => a + b,
                Operator.Subtract => a - b,
                Operator.Multiply => a * b,
                Operator.Divide => a / b,
                _ => b == -1 ? 0 : a % b,
            });
        }
        catch (ArithmeticException)
        {
            return null;
        }
    }

    private static bool FoldComparison(Operator op, object left, object right)
    {
        if (left is double.NaN || right is double.NaN)
            return op == Operator.NotEqual;
        var order = left is string text ? string.CompareOrdinal(text, (string)right) : ((IComparable)left).CompareTo(right);
        return op switch
        {
            Operator.Less => order < 0,
            Operator.LessOrEqual => order <= 0,
            Operator.Greater => order > 0,
            Operator.GreaterOrEqual => order >= 0,
            Operator.Equal => order == 0,
            _ => order != 0,
        };
    }
}
