using System.Text;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Syntax;

/// <summary>SiteWise's formulas, with Python's precedence. A dot call becomes a plain call.</summary>
internal sealed class FormulaParser(
    MappedText source, SyntaxErrors errors, int start, int end) : ExpressionParser(source, Language.Formula, errors, start, end)
{
    private static readonly (string, Operator)[] Ors = [("or", Operator.Or)];
    private static readonly (string, Operator)[] Ands = [("and", Operator.And)];
    private static readonly (string, Operator)[] Nots = [("not", Operator.Not), ("!", Operator.Not)];
    private static readonly (string, Operator)[] Terms = [("+", Operator.Add), ("-", Operator.Subtract)];
    private static readonly (string, Operator)[] Factors = [("*", Operator.Multiply), ("/", Operator.Divide), ("%", Operator.Remainder)];
    private static readonly (string, Operator)[] Signs = [("-", Operator.Negate), ("+", Operator.Plus), ("!", Operator.Not)];
    private static readonly (string, Operator)[] Powers = [("^", Operator.Power)];

    private static readonly (string, Operator)[] Comparisons =
    [
        ("==", Operator.Equal), ("!=", Operator.NotEqual),
        ("<", Operator.Less), ("<=", Operator.LessOrEqual), (">", Operator.Greater), (">=", Operator.GreaterOrEqual),
    ];

    protected override SyntaxNode Expression() => Chain(Conjunction, Ors);

    protected override string? Hint(Token token) =>
        token.Text == "=" && Source.Value.Substring(0, token.Start).Trim().Length == 0 ? Hints.LeadingEquals : Hints.InFormula(token.Text);

    private static bool IsPower(SyntaxNode node) => node is ChainSyntax { Links: [{ Operator: Operator.Power }] };

    private SyntaxNode Conjunction() => Chain(Negation, Ands);

    private SyntaxNode Negation() => Prefixed(Nots, Negation) ?? Chain(Sum, Comparisons);

    private SyntaxNode Sum() => Chain(Product, Terms);

    private SyntaxNode Product() => Chain(Signed, Factors);

    private SyntaxNode Signed()
    {
        var node = Prefixed(Signs, Signed) ?? Power();
        if (node is OperatorSyntax { Operator: Operator.Negate } negation && IsPower(negation.Operands[0]))
            Errors.Warn(negation.OperatorSpan, Messages.NegatedPower());
        return node;
    }

    private SyntaxNode Power()
    {
        var left = Postfix();
        if (TakeOperator(Powers) is not var (op, span))
            return left;
        var right = Nested(Signed);
        if (IsPower(right))
            Errors.Warn(span, Messages.ChainedPower());
        return new ChainSyntax(left, [new(op, span, right)]);
    }

    private SyntaxNode Postfix()
    {
        for (var node = Primary(); ; node = Checked(node))
        {
            if (Accept("["))
                node = Subscript(node);
            else if (!Accept("."))
                return node;
            else
                node = Is(Peek, "(") ? FunctionCall(node) : new MemberSyntax(node, Name());
        }
    }

    private SyntaxNode Subscript(SyntaxNode target)
    {
        var bounds = new List<SyntaxNode?>();
        do
            bounds.Add(At(":") || (At("]") && bounds.Count > 0) ? null : Nested(Expression));
        while (bounds.Count < 3 && Accept(":"));
        Expect("]");
        return bounds is [{ } index]
            ? new IndexSyntax(From(target.Span), target, index)
            : new SliceSyntax(From(target.Span), target, [.. bounds]);
    }

    private SyntaxNode Primary() => Current.Kind switch
    {
        TokenKind.Literal => Literal(),
        TokenKind.Interpolation => Interpolation(),
        TokenKind.Name when !At("and") && !At("or") => Is(Peek, "(") ? FunctionCall(null) : Name(),
        _ => At("(") ? Parenthesized() : Missing("a value"),
    };

    private CallSyntax FunctionCall(SyntaxNode? receiver)
    {
        LiteralSyntax? conversion = null;
        var name = Name();
        var isFormat = name.Name.Equals("format", StringComparison.OrdinalIgnoreCase);
        var arguments = Arguments(() =>
        {
            var argument = Expression();
            conversion ??= isFormat ? Conversion() : null;
            return argument;
        });

        // "elif" keeps its receiver: it continues that call and takes no value from it.
        var isElif = name.Name.Equals("elif", StringComparison.OrdinalIgnoreCase);
        SyntaxNode?[] leading = [conversion, isElif ? null : receiver];
        return new(From((receiver ?? name).Span), isElif ? receiver : null, name, [.. leading.OfType<SyntaxNode>(), .. arguments]);
    }

    /// <summary>The <c>: "d"</c> after a value, as the format <c>%d</c>.</summary>
    private LiteralSyntax? Conversion()
    {
        if (!Accept(":"))
            return null;
        if (Current.Value is string letters)
            return new(SpanOf(Take()), "%" + letters);
        ReportUnexpected("a conversion in quotes, such as \".1f\"");
        return null;
    }

    /// <summary><c>f'a{x}'</c> is <c>format('a%s', x)</c>.</summary>
    private CallSyntax Interpolation()
    {
        var token = Take();
        var text = Source.Value;
        var format = new StringBuilder();
        var values = new List<SyntaxNode>();
        for (int at = token.Start + 2, last = token.End - 1; at < last; at++)
        {
            if (text[at] == '{' && text[at + 1] != '{')
            {
                var hole = new FormulaParser(Source, Errors, at + 1, last) { Nesting = Nesting };
                values.Add(hole.Nested(hole.Expression));
                format.Append(hole.Conversion()?.Value ?? "%s");
                if (!hole.At("}"))
                    hole.ReportUnexpected("'}'");
                at = Math.Max(at, hole.Current.Start);
                continue;
            }

            format.Append(text[at], text[at] == '%' ? 2 : 1);
            at += at + 1 < last && text[at + 1] == text[at] && (text[at] is '{' or '}' || text[at] == text[last]) ? 1 : 0;
        }

        var span = SpanOf(token);
        return new(span, null, new(span, "format"), [new LiteralSyntax(span, format.ToString()), .. values]);
    }
}
