using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Syntax;

/// <summary>An expression's tree, and where its syntax error is if it has one. The tree is null only past a limit.</summary>
internal sealed record ParsedExpression(SyntaxNode? Root, SourceSpan? Error);

/// <summary>
/// What the four grammars share: tokens, operator chains, calls, and the limit on nesting. A parser never gives up:
/// it takes a missing token as read, stands a <see cref="MissingSyntax"/> in for a missing value, and starts anew at what is left over.
/// </summary>
internal abstract class ExpressionParser
{
    /// <summary>No grammar has more ranks than this, so it bounds the tree of an expression within the nesting limit.</summary>
    private const int NodesPerLevel = 10;

    private readonly Language _language;
    private readonly Lexer _lexer;
    private Token _previous;
    private Token? _next;

    protected ExpressionParser(MappedText source, Language language, SyntaxErrors errors, int start, int end)
    {
        Source = source;
        Errors = errors;
        _language = language;
        _lexer = new Lexer(source, language, errors, start, end);
        Current = _lexer.Next();
    }

    protected MappedText Source { get; }

    protected SyntaxErrors Errors { get; }

    protected Token Current { get; private set; }

    protected Token Peek => _next ??= _lexer.Next();

    protected SourceSpan CurrentSpan => SpanOf(Current);

    protected int Nesting { get; set; }

    public static ParsedExpression Parse(MappedText source, Language language, DiagnosticBag diagnostics)
    {
        var errors = new SyntaxErrors(diagnostics);
        try
        {
            if (source.Value.Length > Limits.ExpressionLength)
                throw new LimitException(source.SpanOf(0, 1), Messages.ExpressionTooLong());
            ExpressionParser parser = language switch
            {
                Language.Map => new MapParser(source, errors),
                Language.Rule => new RuleParser(source, errors),
                Language.Spel => new SpelParser(source, errors),
                _ => new FormulaParser(source, errors, 0, source.Value.Length),
            };
            var root = parser.Whole();
            return new(root, errors.First);
        }
        catch (LimitException e)
        {
            errors.Report(e.Span, e.Complaint);
            return new(null, errors.First);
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
        _previous = Current;
        Current = _next ?? _lexer.Next();
        _next = null;
        return _previous;
    }

    /// <summary>A symbol, or a keyword in any case.</summary>
    protected static bool Is(Token token, string text) =>
        token.Kind is TokenKind.Symbol or TokenKind.Name && string.Equals(token.Text, text, StringComparison.OrdinalIgnoreCase);

    protected bool At(string text) => Is(Current, text);

    protected bool Accept(string text) => At(text) && Take().Kind != TokenKind.End;

    protected void Expect(string text)
    {
        if (!Accept(text))
            ReportUnexpected($"'{text}'");
    }

    protected void ReportUnexpected(string expected)
    {
        if (Errors.First is not null)
            return;
        var message = Current.Kind == TokenKind.End
            ? Messages.ExpressionEnds(expected)
            : Messages.UnexpectedToken(expected, Current.Text, Hint(Current) ?? Hints.ForLookalike(Current.Text) ?? DecimalComma());
        Errors.Report(CurrentSpan, message);
    }

    protected MissingSyntax Missing(string expected)
    {
        ReportUnexpected(expected);
        return new(Source.SpanOf(Current.Start, Current.Start));
    }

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

    /// <summary>A name that is missing is empty.</summary>
    protected NameSyntax Name() => Current.Kind is TokenKind.Name or TokenKind.QuotedName
        ? new(CurrentSpan, Current.Text, Take().Kind == TokenKind.QuotedName)
        : new(Missing("a name").Span, "");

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
        if (!Accept(")"))
            ReportUnexpected("',' or ')'");
        return arguments;
    }

    protected CallSyntax Call(SyntaxNode? target, NameSyntax function, Func<SyntaxNode> argument)
    {
        var arguments = Arguments(argument);
        return new(From((target ?? function).Span), target, function, arguments);
    }

    private string? DecimalComma() =>
        At(",") && _previous.Value is long && Source.Value.Substring(Current.End) is [>= '0' and <= '9', ..] ? Hints.DecimalComma : null;

    private SyntaxNode Whole()
    {
        var root = Root();
        if (_lexer.FirstFoldedComment is { } comment)
            Errors.Warn(comment, Messages.FoldedComment());
        if (Current.Kind != TokenKind.End)
            return WithLeftovers(root);
        if (_lexer.FirstTypographicQuote is { } quote)
            Errors.Warn(quote, Messages.TypographicQuotes(Lexer.Straightened(Source, _language)));
        return root;
    }

    private FragmentsSyntax WithLeftovers(SyntaxNode first)
    {
        ReportUnexpected("an operator or the end");
        var fragments = new List<SyntaxNode> { first };
        while (Current.Kind != TokenKind.End)
        {
            var start = Current.Start;
            if (Current.Kind != TokenKind.Symbol)
                fragments.Add(Nested(Expression));
            if (Current.Start == start)
                Take();
        }

        return new(From(first.Span), fragments);
    }

    private LimitException TooDeep() => new(CurrentSpan, Messages.ExpressionTooDeep());
}
