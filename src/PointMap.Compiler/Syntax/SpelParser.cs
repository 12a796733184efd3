using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Syntax;

/// <summary>The Spring Expression Language, without what reaches into Java.</summary>
internal sealed class SpelParser(MappedText source, SyntaxErrors errors) : ExpressionParser(
    source, Language.Spel, errors, 0, source.Value.Length)
{
    /// <summary>The name under which <c>SUM#(…#)</c> is a call.</summary>
    public const string ForcedSum = "SUM#";

    private static readonly (string, Operator)[] Ors = [("or", Operator.Or), ("||", Operator.Or)];
    private static readonly (string, Operator)[] Ands = [("and", Operator.And), ("&&", Operator.And)];
    private static readonly (string, Operator)[] Elvis = [("?:", Operator.Elvis)];
    private static readonly (string, Operator)[] Terms = [("+", Operator.Add), ("-", Operator.Subtract)];
    private static readonly (string, Operator)[] Powers = [("^", Operator.Power)];
    private static readonly (string, Operator)[] Prefixes =
        [("-", Operator.Negate), ("+", Operator.Plus), ("!", Operator.Not), ("not", Operator.Not)];
    private static readonly (string, Operator)[] Tests = [("matches", Operator.Matches), ("between", Operator.Between)];
    private static readonly (string Text, LoopKind Kind)[] Loops =
        [("!", LoopKind.Project), ("?", LoopKind.Select), ("^", LoopKind.SelectFirst), ("$", LoopKind.SelectLast)];

    private static readonly (string, Operator)[] Factors =
        [("*", Operator.Multiply), ("/", Operator.Divide), ("div", Operator.Divide), ("%", Operator.Remainder), ("mod", Operator.Remainder)];

    private static readonly (string, Operator)[] Comparisons =
    [
        ("==", Operator.Equal), ("eq", Operator.Equal), ("!=", Operator.NotEqual), ("ne", Operator.NotEqual),
        ("<", Operator.Less), ("lt", Operator.Less), ("<=", Operator.LessOrEqual), ("le", Operator.LessOrEqual),
        (">", Operator.Greater), ("gt", Operator.Greater), (">=", Operator.GreaterOrEqual), ("ge", Operator.GreaterOrEqual),
    ];

    protected override SyntaxNode Root()
    {
        var isWrapped = At("#") && Is(Peek, "{") && Accept("#") && Accept("{");
        var root = Prefixed([(Lexer.AnyNull, Operator.AnyNull)], Expression) ?? Expression();
        if (isWrapped)
            Expect("}");
        return root;
    }

    protected override SyntaxNode Expression()
    {
        var first = Alternatives();
        var branches = new List<(SyntaxNode, SyntaxNode)>();
        var last = first;
        while (Accept("?"))
        {
            branches.Add((last, Nested(Expression)));
            Expect(":");
            last = Alternatives();
        }

        return branches.Count == 0 ? first : new ConditionalSyntax(From(first.Span), null, branches, last);
    }

    protected override string? Hint(Token token) => Hints.InSpel(token.Text);

    /// <summary>As in Spring, <c>a ?: b ? c : d</c> is <c>a ?: (b ? c : d)</c>.</summary>
    private SyntaxNode Alternatives()
    {
        var value = Disjunction();
        return TakeOperator(Elvis) is var (op, span) ? new ChainSyntax(value, [new(op, span, Nested(Expression))]) : value;
    }

    private SyntaxNode Disjunction() => Chain(Conjunction, Ors);

    private SyntaxNode Conjunction() => Chain(Relation, Ands);

    private SyntaxNode Relation()
    {
        var left = Sum();
        if (TakeOperator(Comparisons) is var (op, span))
            return new ChainSyntax(left, [new(op, span, Sum())]);
        return TakeOperator(Tests) is var (test, keyword) && Sum() is var right
            ? new OperatorSyntax(From(left.Span), test, keyword, left, right)
            : left;
    }

    private SyntaxNode Sum() => Chain(Product, Terms);

    private SyntaxNode Product() => Chain(Power, Factors);

    private SyntaxNode Power()
    {
        var left = Unary();
        return TakeOperator(Powers) is var (op, span) ? new ChainSyntax(left, [new(op, span, Unary())]) : left;
    }

    private SyntaxNode Unary() => Prefixed(Prefixes, Unary) ?? Postfix();

    private SyntaxNode Postfix()
    {
        for (var node = Primary(); ; node = Checked(node))
        {
            if (At("["))
            {
                var index = Bracketed();
                node = new IndexSyntax(From(node.Span), node, index);
            }
            else if (!Accept(".") && !Accept("?."))
            {
                return node;
            }
            else if (Array.FindIndex(Loops, loop => At(loop.Text)) is >= 0 and var found && Accept(Loops[found].Text))
            {
                var body = Bracketed();
                node = new LoopSyntax(From(node.Span), Loops[found].Kind, node, body);
            }
            else
            {
                node = Is(Peek, "(") ? Call(node, Name(), Expression) : new MemberSyntax(node, Name());
            }
        }
    }

    private SyntaxNode Bracketed()
    {
        Expect("[");
        var inner = Nested(Expression);
        Expect("]");
        return inner;
    }

    private SyntaxNode Primary()
    {
        if (Current.Kind == TokenKind.Literal)
            return Literal();
        if (At("("))
            return Parenthesized();
        if (At("{"))
            return Nested(Braces);
        if (At("null") || At("true") || At("false"))
        {
            var value = At("null") ? (bool?)null : At("true");
            return new LiteralSyntax(SpanOf(Take()), value);
        }

        if ((Current.Text == "T" && Is(Peek, "(")) || (At("new") && Peek.Kind == TokenKind.Name))
            Errors.Report(CurrentSpan, Messages.JavaType());
        if (At("SUM") && Is(Peek, "#"))
            return ForcedSumCall();

        var start = CurrentSpan;
        var prefix = At("#") && Peek.Kind == TokenKind.Name ? Take().Text : "";
        if (Current.Kind != TokenKind.Name)
            return Missing("a value");
        var word = Take().Text;
        var name = new NameSyntax(From(start), prefix + word);
        return At("(") ? Call(null, name, Expression) : name;
    }

    private CallSyntax ForcedSumCall()
    {
        var name = new NameSyntax(SpanOf(Take()).Through(SpanOf(Take())), ForcedSum);
        Expect("(");
        var inner = Nested(Expression);
        Expect("#");
        Expect(")");
        return new(From(name.Span), null, name, [inner]);
    }

    private ListSyntax Braces()
    {
        var start = SpanOf(Take());
        var items = new List<SyntaxNode>();
        var keys = new List<SyntaxNode>();
        while (items.Count == 0 ? !At("}") : Accept(","))
        {
            var item = Expression();
            if (keys.Count > 0 || (items.Count == 0 && At(":")))
            {
                Expect(":");
                keys.Add(item is NameSyntax bare ? new LiteralSyntax(bare.Span, bare.Name) : item);
                item = Expression();
            }

            items.Add(item);
        }

        Expect("}");
        return new(From(start), items, keys.Count > 0 ? keys : null);
    }
}
