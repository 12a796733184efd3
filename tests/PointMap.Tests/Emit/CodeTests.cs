using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PointMap.Compiler.CSharp;

namespace PointMap.Tests.Emit;

/// <summary>The C# compiler must read an expression as it was built.</summary>
public sealed class CodeTests
{
    private static readonly Code A = Code.Name("a"), B = Code.Name("b");

    private static readonly Func<Code, Code>[] Shapes =
    [
        .. Operators().Select(op => (Func<Code, Code>)(inner => Code.Binary(inner, op, B))),
        .. Operators().Select(op => (Func<Code, Code>)(inner => Code.Binary(B, op, inner))),
        inner => Code.Choice(inner, A, B),
        inner => Code.Choice(A, inner, B),
        inner => Code.Choice(A, B, inner),
        inner => Code.All([inner, B]),
        inner => inner.Member("M"),
        inner => inner.Cast("Int128"),
        inner => inner.Minus(),
        inner => inner.Complement(),
        inner => inner.Is("not null"),
    ];

    [Fact]
    public void Every_expression_stays_whole_inside_every_other()
    {
        Code[] inners = [.. Shapes.Select(shape => shape(Code.Name("x"))), A.MemberIfAny("M"), A.Not(), Code.Number("-1", isNegative: true)];

        var broken =
            from inner in inners
            from outer in Shapes.Select(shape => shape(inner))
            let parsed = SyntaxFactory.ParseExpression(outer.Text)
            where parsed.ContainsDiagnostics || !parsed.DescendantNodes().OfType<ExpressionSyntax>().Any(part => part.ToString() == inner.Text)
            select outer.Text;

        Assert.Empty(broken);
    }

    [Fact]
    public void A_template_knows_which_arguments_it_repeats()
    {
        var template = CodeParts.Call("F", CodeParts.Arg0, CodeParts.Arg1 * CodeParts.Arg1);

        Assert.Equal([false, true, false], Enumerable.Range(0, 3).Select(template.Repeats));
    }

    private static IEnumerable<BinaryOperator> Operators() => typeof(BinaryOperator).GetFields().Select(field => (BinaryOperator)field.GetValue(null)!);
}
