using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Syntax;

/// <summary>What the four grammars share: tokens, operator chains, calls, and the limit on nesting.</summary>
internal abstract class ExpressionParser
{
    /// <summary>No grammar has more ranks than this, so it bounds the tree of an expression within the nesting limit.</summary>
    private const int NodesPerLevel = 10;

    private readonly Lexer _lexer;
    private Token _previous;
    private Token? _next;

    protected ExpressionParser(MappedText source, Language language, DiagnosticBag diagnostics, int start, int end)
    {
        (Source, Diagnostics, _lexer) = (source, diagnostics, new Lexer(source, language, start, end));
        Current = _lexer.Next();
    }

    protected MappedText Source { get; }

    protected DiagnosticBag Diagnostics { get; }

    protected Token Current { get; private set; }

    protected Token Peek => _next ??= _lexer.Next();

    protected SourceSpan CurrentSpan => SpanOf(Current);

    protected int Nesting { get; set; }

    /// <summary>Null after an error.</summary>
    public static SyntaxNode? Parse(MappedText source, Language language, DiagnosticBag diagnostics)
    {
        try
        {
            if (source.Value.Length > Limits.ExpressionLength)
                throw new SyntaxException(Rule.LimitExceeded, source.SpanOf(0, 1), $"The expression is longer than the limit of {Limits.ExpressionLength:N0} characters. Split it over several points.");
            ExpressionParser parser = language switch
            {
                Language.Map => new MapParser(source, diagnostics),
                Language.Rule => new RuleParser(source, diagnostics),
                Language.Spel => new SpelParser(source, diagnostics),
                _ => new FormulaParser(source, diagnostics, 0, source.Value.Length),
            };
            return parser.Whole();
        }
        catch (SyntaxException e)
        {
            diagnostics.Report(e.Rule, e.Span, e.Message);
            return null;
        }
    }

    protected abstract SyntaxNode Expression();

    protected virtual SyntaxNode Root() => Expression();

    /// <summary>How this language spells what a token of another language does.</summary>
    protected abstract string? Hint(Token token);

    protected SourceSpan SpanOf(Token token) => Source.SpanOf(token.Start, token.End);

    protected SourceSpan From(SourceSpan start) => start.Through(SpanOf(_previous));

    protected Token Take()
    {
        (_previous, Current, _next) = (Current, _next ?? _lexer.Next(), null);
        return _previous;
    }

    /// <summary>A symbol, or a keyword in any case.</summary>
    protected static bool Is(Token token, string text) => token.Kind is TokenKind.Symbol or TokenKind.Name && string.Equals(token.Text, text, StringComparison.OrdinalIgnoreCase);

    protected bool At(string text) => Is(Current, text);

    protected bool Accept(string text) => At(text) && Take().Kind != TokenKind.End;

    protected void Expect(string text)
    {
        if (!Accept(text))
            throw Unexpected($"'{text}'");
    }

    protected SyntaxException Unexpected(string expected) => Error(
        CurrentSpan,
        Current.Kind == TokenKind.End
            ? $"The expression ends where {expected} should follow."
            : $"Expected {expected}, but found {Wording.Quote(Current.Text)}. {Hint(Current) ?? Lookalike(Current.Text) ?? DecimalComma()}".TrimEnd());

    protected static SyntaxException Error(SourceSpan span, string message) => new(Rule.ExpressionSyntax, span, message);

    protected SyntaxNode Nested(Func<SyntaxNode> parse)
    {
        if (++Nesting > Limits.ExpressionDepth)
            throw TooDeep();
        var node = parse();
        Nesting--;
        return Checked(node);
    }

    protected SyntaxNode Checked(SyntaxNode node) => node.Depth <= Limits.ExpressionDepth * NodesPerLevel ? node : throw TooDeep();

    protected SyntaxNode Chain(Func<SyntaxNode> operand, (string Text, Operator Operator)[] operators)
    {
        var first = operand();
        List<Link>? links = null;
        while (TakeOperator(operators) is var (op, span))
            (links ??= []).Add(new(op, span, operand()));
        return links is null ? first : new ChainSyntax(first, links);
    }

    protected (Operator Operator, SourceSpan Span)? TakeOperator((string Text, Operator Operator)[] operators)
    {
        foreach (var (text, op) in operators)
        {
            if (At(text))
                return (op, SpanOf(Take()));
        }

        return null;
    }

    protected SyntaxNode? Prefixed((string Text, Operator Operator)[] operators, Func<SyntaxNode> operand) =>
        TakeOperator(operators) is var (op, span) && Nested(operand) is var inner ? new OperatorSyntax(From(span), op, span, inner) : null;

    protected SyntaxNode Parenthesized()
    {
        var open = SpanOf(Take());
        var inner = Nested(Expression);
        Expect(")");
        return new ParenthesesSyntax(From(open), inner);
    }

    protected LiteralSyntax Literal() => new(CurrentSpan, Take().Value);

    protected NameSyntax Name() =>
        Current.Kind is TokenKind.Name or TokenKind.QuotedName ? new(CurrentSpan, Current.Text, Take().Kind == TokenKind.QuotedName) : throw Unexpected("a name");

    /// <summary>A name, or names with dots between them.</summary>
    protected SyntaxNode DottedName()
    {
        SyntaxNode name = Name();
        while (Accept("."))
            name = Checked(new MemberSyntax(name, Name()));
        return name;
    }

    protected List<SyntaxNode> Arguments(Func<SyntaxNode> argument)
    {
        Expect("(");
        var arguments = new List<SyntaxNode>();
        while (arguments.Count == 0 ? !At(")") : Accept(","))
            arguments.Add(Nested(argument));
        return Accept(")") ? arguments : throw Unexpected("',' or ')'");
    }

    protected CallSyntax Call(SyntaxNode? target, NameSyntax function, Func<SyntaxNode> argument)
    {
        var arguments = Arguments(argument);
        return new(From((target ?? function).Span), target, function, arguments);
    }

    private static string? Lookalike(string symbol) => symbol switch
    {
        "−" or "–" or "—" => "Write a plain '-'.",
        "×" or "·" => "Write '*'.",
        "÷" => "Write '/'.",
        "≤" or "≥" or "≠" => "Write '<=', '>=' or '!='.",
        _ => null,
    };

    private string? DecimalComma() =>
        At(",") && _previous.Value is long && Source.Value.Substring(Current.End) is [>= '0' and <= '9', ..] ? "A fraction has a decimal point, as in 0.5." : null;

    private SyntaxNode Whole()
    {
        var root = Root();
        if (Current.Kind != TokenKind.End)
            throw Unexpected("an operator or the end");
        if (_lexer.FirstTypographicQuote is { } quote)
            Diagnostics.Report(Rule.TypographicQuotes, quote, "Typographic quotes are read as straight ones here, but not in other tools. Replace them with ' and \".");
        return root;
    }

    private SyntaxException TooDeep() =>
        new(Rule.LimitExceeded, CurrentSpan, $"The expression is nested deeper than the limit of {Limits.ExpressionDepth} levels. Split it over several points.");
}
