using PointMap.Compiler.Bound;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Syntax;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Binding;

internal abstract partial class Binder
{
    protected virtual BoundNode BindChain(ChainSyntax chain)
    {
        var sequence = new Sequence();
        var left = Bind(chain.First);
        foreach (var link in chain.Links)
        {
            var right = Bind(link.Operand);
            left = new(BindLink(link, left with { Node = sequence.Shallow(left.Node) }, right), left.Span.Through(right.Span));
        }

        return sequence.Finish(left.Node);
    }

    protected virtual BoundNode BindLink(Link link, Operand left, Operand right) =>
        Operators.IsComparison(link.Operator)
            ? Compare(link.Operator, left, right, Operators.Compare)
            : Arithmetic(link.Operator, link.Span, left, right);

    protected BoundNode Arithmetic(Operator op, SourceSpan span, Operand left, Operand right)
    {
        var user = op == Operator.Power ? "'^'" : $"'{Operators.InCSharp(op).Symbol}'";
        var a = Number(left, user);
        var b = a.IsError && !left.Node.IsError ? a : Number(right, user);
        if (op is Operator.Divide or Operator.Remainder && b.Constant is 0L or 0d)
            Warn(right.Span, Messages.DivisionByZero());
        else if (op == Operator.Divide && a.Type.IsInteger && b.Type.IsInteger && DropsFraction(a, b))
            Warn(span, Messages.IntegerDivision(b.Constant as long?));
        else if (op == Operator.Power
            && a.Type.IsInteger
            && b.Type.IsInteger
            && (b.Constant is < 0L || (a.Constant is 10L && b is not BoundLiteral)))
            Warn(span, Messages.NegativeIntegerPower());
        return Arithmetic(op, a, b);
    }

    /// <summary>On operands that are numbers.</summary>
    protected BoundNode Arithmetic(Operator op, BoundNode left, BoundNode right)
    {
        var isReal = left.Kind == Kind.Real || right.Kind == Kind.Real;
        var type = isReal ? ExprType.Real
            : left.Kind == Kind.Int && right.Kind == Kind.Int || op == Operator.Power ? ExprType.Int
            : ExprType.Wide;
        var a = Conversions.Apply(left, type, Language);
        var b = Conversions.Apply(right, type, Language);
        if (isReal)
            return Language == Language.Formula ? Operators.Real(op, a, b) : Operators.FiniteReal(op, a, b);

        // What is left after taking a uint64 away may well be negative, and a point can hold only one of the two ranges.
        var result = Operators.Integer(op, a, b);
        return (op == Operator.Subtract && right.Kind == Kind.Wide)
            || left.Constant is < 0L
            || (op != Operator.Add && right.Constant is < 0L)
            ? Conversions.Apply(result, ExprType.Int, Language)
            : result;
    }

    protected BoundNode Compare(Operator op, Operand left, Operand right, Func<Operator, BoundNode, BoundNode, BoundNode> compare)
    {
        MatchNames(ref left, ref right);
        MatchNames(ref right, ref left);
        if (left.Node.IsError || right.Node.IsError)
            return Nodes.Error;
        if (left.Kind == Kind.Null || right.Kind == Kind.Null)
        {
            var other = (left.Kind == Kind.Null ? right : left) is { Kind: not Kind.Root } operand
                ? Nodes.If(Nodes.HasValue(operand.Node), Nodes.True)
                : Nodes.True;
            return left.Kind == Kind.Null ? compare(op, Nodes.Null(ExprType.Bool), other) : compare(op, other, Nodes.Null(ExprType.Bool));
        }

        if (ComparedType(left.Type, right.Type) is { } type)
            return compare(op, ConvertForComparison(left, type), ConvertForComparison(right, type));
        if (left.Kind == Kind.List || right.Kind == Kind.List)
            return Mismatch(left.Kind == Kind.List ? left : right, "A comparison needs single values");
        var cure = left.Kind is Kind.Weekday or Kind.Month || right.Kind is Kind.Weekday or Kind.Month ? Messages.TakeNumberOfName : null;
        return Fail(right.Span, Messages.NotComparable(left.Quoted, left.Type.ToString(), right.Quoted, right.Type.ToString()).And(cure));
    }

    protected ExprType? ComparedType(ExprType left, ExprType right)
    {
        if (left.Kind == Kind.Moment || right.Kind == Kind.Moment)
        {
            var any = ExprType.Of((MomentKind?)null);
            return left.SharesClockWith(right)
                && Conversions.Cost(left, any, Language) is not null
                && Conversions.Cost(right, any, Language) is not null
                ? any
                : null;
        }

        // SQL users write flag = 1.
        return Conversions.Common(left, right, Language == Language.Rule ? Language.Map : Language) switch
        {
            { IsNumber: true } when Language == Language.Formula => ExprType.Real,
            { Kind: Kind.Zone } => ExprType.Text,
            { Kind: <= Kind.Dynamic or Kind.Weekday or Kind.Month } type => type,
            _ => null,
        };
    }

    private static bool DropsFraction(BoundNode dividend, BoundNode divisor) =>
        !dividend.IsNull
            && !divisor.IsNull
            && divisor.Constant is not (1L or -1L)
            && !(dividend.Constant is long a && divisor.Constant is long b && a % b == 0);

    private BoundNode ConvertForComparison(Operand operand, ExprType type) =>
        type.Kind == Kind.Moment ? Convert(operand, type, "The comparison") : Conversions.Apply(operand.Node, type, Language);

    /// <summary>Beside an <c>enum</c> point, a name in quotes stands for its first code, and so does any other code of that name.</summary>
    private void MatchNames(ref Operand point, ref Operand literal)
    {
        if (point.Member?.Enum is not { } codes)
            return;
        var candidates = codes.Where(code => code.IsFirst).Select(code => new Candidate(code.Name, code));
        if (literal.Node.IsError)
            Suggester.Offer(literal.Span.Text, candidates);
        if (literal.Node.Constant is not string name)
            return;
        if (codes.Where(code => code.Name == name).ToList() is not [var found, ..] named)
        {
            var message = Messages.UnknownCode(point.Quoted, name).Suggesting(Suggester.Suggest(name, candidates));
            literal = literal with { Node = Fail(literal.Span, message) };
            return;
        }

        Note(literal.Span, found);
        literal = literal with { Node = Nodes.Literal(LiteralSyntax.Whole(found.Code)) };
        if (point.Type.IsInteger && named.FindAll(code => code.HasOtherCodes) is { Count: > 0 } others)
            point = point with { Node = Nodes.Let(point.Node, value => AsFirstCode(value, found.Code, others)) };
    }

    private BoundNode AsFirstCode(BoundNode value, decimal first, List<NamedCode> others)
    {
        BoundNode Code(decimal code) => Conversions.Apply(Nodes.Literal(LiteralSyntax.Whole(code)), value.Type, Language);
        BoundNode IsIn(NamedCode range) => Operators.And(
            Operators.Compare(Operator.GreaterOrEqual, value, Code(range.Code)),
            Operators.Compare(Operator.LessOrEqual, value, Code(range.Last)));

        return Nodes.If(Fold(others.Select(IsIn), Operators.Or), Code(first), value);
    }
}
