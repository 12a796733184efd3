using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Syntax;

/// <summary>A name, or one formula over names and numbers.</summary>
internal sealed class MapParser(MappedText source, DiagnosticBag diagnostics) : ExpressionParser(source, Language.Map, diagnostics, 0, source.Value.Length)
{
    protected override SyntaxNode Expression() => Current.Kind == TokenKind.Name && Is(Peek, "(") ? Call(null, Name(), Operand) : Operand();

    protected override string? Hint(Token token) => token switch
    {
        { Kind: TokenKind.Symbol, Text: "+" or "-" or "*" or "/" } => "'map' has no operators. Use sum, subtraction, product or ratio, or write it as a 'rule'.",
        { Kind: TokenKind.Symbol, Text: "(" } => "'map' formulas do not nest. Give the inner one a point of its own, or write it as a 'rule'.",
        { Kind: TokenKind.Name } or { Value: string } => "A name with spaces or signs goes in double quotes.",
        _ => null,
    };

    private SyntaxNode Operand()
    {
        if (Current.Kind is TokenKind.Name or TokenKind.QuotedName)
            return Is(Peek, "(") ? throw Error(CurrentSpan, Hint(Peek)!) : DottedName();
        return Prefixed([("-", Operator.Negate), ("+", Operator.Plus)], Number) ?? Number();
    }

    private LiteralSyntax Number() => Current is { Kind: TokenKind.Literal, Value: not string } ? Literal() : throw Unexpected("a point or a number");
}
