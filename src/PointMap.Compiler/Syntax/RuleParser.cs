using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Syntax;

/// <summary>SQL's expressions.</summary>
internal sealed class RuleParser(MappedText source, SyntaxErrors errors) : ExpressionParser(
    source, Language.Rule, errors, 0, source.Value.Length)
{
    private static readonly (string, Operator)[] Ors = [("OR", Operator.Or)];
    private static readonly (string, Operator)[] Ands = [("AND", Operator.And)];
    private static readonly (string, Operator)[] Nots = [("NOT", Operator.Not)];
    private static readonly (string, Operator)[] Terms = [("+", Operator.Add), ("-", Operator.Subtract)];
    private static readonly (string, Operator)[] Factors = [("*", Operator.Multiply), ("/", Operator.Divide), ("%", Operator.Remainder)];
    private static readonly (string, Operator)[] Signs = [("-", Operator.Negate), ("+", Operator.Plus)];

    private static readonly (string, Operator)[] Comparisons =
    [
        ("=", Operator.Equal), ("==", Operator.Equal), ("!=", Operator.NotEqual), ("<>", Operator.NotEqual),
        ("<", Operator.Less), ("<=", Operator.LessOrEqual), (">", Operator.Greater), (">=", Operator.GreaterOrEqual),
    ];

    /// <summary>Those that cannot start a value.</summary>
    public static readonly string[] Keywords = ["AND", "OR", "NOT", "WHEN", "THEN", "ELSE", "END", "IS", "IN", "BETWEEN"];

    protected override SyntaxNode Expression() => Chain(Conjunction, Ors);

    protected override string? Hint(Token token)
    {
        if (token.Text == "(" && Source.Value.Substring(0, token.Start).Contains("Math."))
            return Hints.NoMathPrefix;
        if (Keywords.Contains(token.Text.ToUpperInvariant()))
            return Hints.KeywordAsName;
        return Hints.InRule(token.Text) ?? (token.Kind == TokenKind.Name ? Hints.NameWithSpaces : null);
    }

    private SyntaxNode Conjunction() => Chain(Negation, Ands);

    private SyntaxNode Negation() => Prefixed(Nots, Negation) ?? Test();

    private SyntaxNode Test()
    {
        var left = Sum();
        if (Comparison() is var (op, span))
            left = new ChainSyntax(left, [new(op, span, Sum())]);
        if (Comparison() is var (_, second))
            Errors.Report(second, Messages.ChainedComparison());

        var keyword = CurrentSpan;
        if (Accept("IS"))
        {
            var isNot = Accept("NOT");
            if (!Accept("NULL"))
                ReportUnexpected("NULL");
            return Negated(isNot, keyword, new(From(left.Span), Operator.IsNull, keyword, left));
        }

        var isNegated = At("NOT") && (Is(Peek, "IN") || Is(Peek, "BETWEEN")) && Accept("NOT");
        if (Accept("IN"))
        {
            var choices = Arguments(Expression);
            if (choices.Count > 0)
                return Negated(isNegated, keyword, new(From(left.Span), Operator.In, keyword, [left, .. choices]));
            Errors.Report(keyword, Messages.EmptyIn());
            return left;
        }

        if (!Accept("BETWEEN"))
            return left;
        var low = Sum();
        Expect("AND");
        var high = Sum();
        return Negated(isNegated, keyword, new(From(left.Span), Operator.Between, keyword, left, low, high));
    }

    private static OperatorSyntax Negated(bool isNegated, SourceSpan keyword, OperatorSyntax test) =>
        isNegated ? new(test.Span, Operator.Not, keyword, test) : test;

    /// <summary>The defining page prints <c>!=</c> with a space in it.</summary>
    private (Operator, SourceSpan)? Comparison() =>
        At("!") && Is(Peek, "=") ? (Operator.NotEqual, SpanOf(Take()).Through(SpanOf(Take()))) : TakeOperator(Comparisons);

    private SyntaxNode Sum() => Chain(Product, Terms);

    private SyntaxNode Product() => Chain(Signed, Factors);

    private SyntaxNode Signed() => Prefixed(Signs, Signed) ?? Primary();

    private SyntaxNode Primary()
    {
        if (Current.Kind == TokenKind.Literal)
            return Literal();
        if (At("("))
            return Parenthesized();
        if (At("CASE"))
            return Nested(Case);
        if (At("NULL") || At("TRUE") || At("FALSE"))
        {
            var value = At("NULL") ? (bool?)null : At("TRUE");
            return new LiteralSyntax(SpanOf(Take()), value);
        }

        if (Current.Kind is not (TokenKind.Name or TokenKind.QuotedName) || Array.Exists(Keywords, At))
            return Missing("a value");
        Func<SyntaxNode> argument = At("COUNT") ? CountArgument : Expression;
        return Current.Kind == TokenKind.Name && Is(Peek, "(") ? Call(null, Name(), argument) : DottedName();
    }

    private SyntaxNode CountArgument() => At("*") ? new LiteralSyntax(SpanOf(Take()), 1L) : Expression();

    private ConditionalSyntax Case()
    {
        var start = SpanOf(Take());
        var subject = At("WHEN") ? null : Expression();
        var branches = new List<(SyntaxNode, SyntaxNode)>();
        do
        {
            Expect("WHEN");
            var when = Expression();
            Expect("THEN");
            branches.Add((when, Expression()));
        }
        while (At("WHEN"));

        var otherwise = Accept("ELSE") ? Expression() : null;
        Expect("END");
        return new(From(start), subject, branches, otherwise);
    }
}
