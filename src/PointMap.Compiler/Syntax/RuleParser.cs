using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Syntax;

/// <summary>SQL's expressions.</summary>
internal sealed class RuleParser(MappedText source, DiagnosticBag diagnostics) : ExpressionParser(source, Language.Rule, diagnostics, 0, source.Value.Length)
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

    private static readonly string[] Keywords = ["AND", "OR", "NOT", "WHEN", "THEN", "ELSE", "END", "IS", "IN", "BETWEEN"];

    protected override SyntaxNode Expression() => Chain(Conjunction, Ors);

    protected override string? Hint(Token token) => token.Text.ToUpperInvariant() switch
    {
        "&&" => "Write AND.",
        "||" => "Write OR, or CONCAT(a, b) to join text.",
        "!" => "Write NOT.",
        "&" or "|" => "'rule' has no bit operators. Give a point 'bit' or 'bits', or write map: bit_n(X, n).",
        "^" or "**" => "Write POWER(x, y).",
        "?" or "?:" => "Write CASE WHEN … THEN … ELSE … END, or COALESCE(a, b).",
        "[" => "'rule' cannot index an array. Write it as 'spel'.",
        "(" when Source.Value.Substring(0, token.Start).Contains("Math.") => "Functions need no 'Math.' before them.",
        "LIKE" => "'rule' has no LIKE. Write it as 'spel', with 'matches'.",
        "AS" => "'rule' has no CAST. Give the point a 'type'.",
        var word when Keywords.Contains(word) => "If that is a point's name, put it in double quotes.",
        _ => token.Kind == TokenKind.Name ? "A name with spaces goes in double quotes." : null,
    };

    private SyntaxNode Conjunction() => Chain(Negation, Ands);

    private SyntaxNode Negation() => Prefixed(Nots, Negation) ?? Test();

    private SyntaxNode Test()
    {
        var left = Sum();
        if (Comparison() is var (op, span))
            left = new ChainSyntax(left, [new(op, span, Sum())]);
        if (Comparison() is var (_, second))
            throw Error(second, "Comparisons do not chain. Write a < b AND b < c, or b BETWEEN a AND c.");

        var keyword = CurrentSpan;
        if (Accept("IS"))
            return Negated(Accept("NOT"), keyword, Accept("NULL") ? new(From(left.Span), Operator.IsNull, keyword, left) : throw Unexpected("NULL"));
        var isNegated = At("NOT") && (Is(Peek, "IN") || Is(Peek, "BETWEEN")) && Accept("NOT");
        if (Accept("IN"))
        {
            var choices = Arguments(Expression);
            return choices.Count > 0
                ? Negated(isNegated, keyword, new(From(left.Span), Operator.In, keyword, [left, .. choices]))
                : throw Error(keyword, "IN needs at least one value.");
        }

        if (!Accept("BETWEEN"))
            return left;
        var low = Sum();
        Expect("AND");
        var high = Sum();
        return Negated(isNegated, keyword, new(From(left.Span), Operator.Between, keyword, left, low, high));
    }

    private static OperatorSyntax Negated(bool isNegated, SourceSpan keyword, OperatorSyntax test) => isNegated ? new(test.Span, Operator.Not, keyword, test) : test;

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
            throw Unexpected("a value");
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
