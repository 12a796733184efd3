using PointMap.Compiler.Functions;
using PointMap.Compiler.Syntax;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;

namespace PointMap.LanguageServer.Features;

/// <summary>Colours the inside of expressions, which an editor's own grammar takes for plain strings.</summary>
internal static class Colouring
{
    public static List<ColouredSpan> Of(UnitIndex index, TemplateSpec spec)
    {
        var names = index.Occurrences
            .Where(found => (found.Place is not null || found.Meaning is Function) && found.Span.File.Equals(spec.File))
            .Select(found => new ColouredSpan(found.Span, Occurrence.KindOf(found.Meaning)))
            .DistinctBy(name => name.Span.Start)
            .OrderBy(name => name.Span.Start)
            .ToList();
        var tokens = spec.Members.Select(member => member.Expression).OfType<ExpressionSource>()
            .DistinctBy(expression => expression.Text.Span)
            .SelectMany(Tokens)
            .OrderBy(token => token.Span.Start);
        return Overlay(tokens, new(names));
    }

    private static IEnumerable<ColouredSpan> Tokens(ExpressionSource expression)
    {
        var text = expression.Text;
        var end = 0;
        foreach (var token in Lexer.Split(text, expression.Language).Append(new(TokenKind.End, "", text.Value.Length, text.Value.Length)))
        {
            // Only a comment stands between tokens.
            var gap = text.Value[end..token.Start];
            if (!string.IsNullOrWhiteSpace(gap))
                yield return new(text.SpanOf(token.Start - gap.TrimStart().Length, end + gap.TrimEnd().Length), ItemKind.Comment);
            if (KindOf(token, expression.Language) is { } kind)
                yield return new(text.SpanOf(token.Start, token.End), kind);
            end = token.End;
        }
    }

    /// <summary>A name that stands for nothing gets no colour.</summary>
    private static ItemKind? KindOf(Token token, Language language) => token switch
    {
        { Kind: TokenKind.Name } => language.IsKeyword(token.Text) ? ItemKind.Keyword : null,
        { Kind: TokenKind.Literal, Value: not string } => ItemKind.Number,
        { Kind: TokenKind.Literal or TokenKind.Interpolation } => ItemKind.String,
        { Kind: TokenKind.Symbol } => ItemKind.Operator,
        _ => null,
    };

    /// <summary>A name wins over the token that holds it.</summary>
    private static List<ColouredSpan> Overlay(IEnumerable<ColouredSpan> tokens, Queue<ColouredSpan> names)
    {
        var colours = new List<ColouredSpan>();
        void Add(SourceSpan span, int end, ItemKind kind)
        {
            var start = Math.Max(span.Start, colours.Count > 0 ? colours[^1].Span.End : 0);
            if (end > start)
                colours.Add(new(span.File.Span(start, end - start), kind));
        }

        foreach (var token in tokens)
        {
            while (names.TryPeek(out var name) && name.Span.Start < token.Span.End)
            {
                Add(token.Span, name.Span.Start, token.Kind);
                Add(names.Dequeue().Span, name.Span.End, name.Kind);
            }

            Add(token.Span, token.Span.End, token.Kind);
        }

        foreach (var name in names)
            Add(name.Span, name.Span.End, name.Kind);
        return colours;
    }
}
