using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Syntax;

/// <summary>A name, or one formula over names and numbers.</summary>
internal sealed class MapParser(MappedText source, SyntaxErrors errors) : ExpressionParser(
    source, Language.Map, errors, 0, source.Value.Length)
{
    protected override SyntaxNode Expression() => Current.Kind == TokenKind.Name && Is(Peek, "(") ? Call(null, Name(), Operand) : Operand();

    protected override string? Hint(Token token) =>
        token is { Kind: TokenKind.Name } or { Value: string } ? Hints.NameWithSigns : Hints.InMap(token.Text);

    private SyntaxNode Operand()
    {
        if (Current.Kind is not (TokenKind.Name or TokenKind.QuotedName))
            return Prefixed([("-", Operator.Negate), ("+", Operator.Plus)], Number) ?? Number();
        if (!Is(Peek, "("))
            return DottedName();
        Errors.Report(CurrentSpan, Messages.NestedMap());
        return Call(null, Name(), Operand);
    }

    private SyntaxNode Number() => Current is { Kind: TokenKind.Literal, Value: not string } ? Literal() : Missing("a point or a number");
}
