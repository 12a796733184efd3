using PointMap.Compiler.Syntax;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;

namespace PointMap.LanguageServer.Features;

/// <summary>
/// Where a name stands in an expression, and how its language writes another there.
/// It may be a part of a longer one, as <c>Power</c> is of <c>INV.Power</c> or of <c>'Api@@LP@@Power'</c>.
/// </summary>
/// <param name="Expression">Holds it.</param>
/// <param name="Start">In the expression's text.</param>
/// <param name="End">The same.</param>
/// <param name="Quote">The quote that it stands in, or <see cref="Bare"/>.</param>
internal sealed record NamePlace(ExpressionSource Expression, int Start, int End, char Quote)
{
    public const char Bare = '\0';

    public SourceSpan Span => Expression.Text.SpanOf(Start, End);

    private string Text => Expression.Text.Value;

    private Language Language => Expression.Language;

    /// <summary>Finds a name near the end of a use. Null if it is not written there.</summary>
    /// <param name="expression">Holds the use.</param>
    /// <param name="use">A name, names with dots, or a literal.</param>
    /// <param name="name">The part to find.</param>
    /// <param name="after">What follows that part.</param>
    public static NamePlace? Find(ExpressionSource expression, SourceSpan use, string name, string after = "")
    {
        var start = expression.Text.IndexAt(use.Start);
        var end = expression.Text.IndexAt(use.End);
        var characters = Decode(expression, start, end);
        if (name.Length > 0
            && string.Concat(characters.Select(character => character.Value)).EndsWith(name + after, StringComparison.Ordinal))
        {
            var first = characters[^(name.Length + after.Length)];
            var last = characters[^(after.Length + 1)];
            return new(expression, first.Start, last.End, first.Quote == last.Quote ? first.Quote : Bare);
        }

        // A whole 'map' can be any name as it is.
        return expression.Text.Value[start..end] == name ? new(expression, start, end, Bare) : null;
    }

    public static string Quoted(string text, char quote) => $"{quote}{Doubled(text, quote)}{quote}";

    /// <summary>Null if the language has no way to write the name.</summary>
    public ValueEdit? Spell(string name)
    {
        if (Quote != Bare)
            return new(Start, End, Doubled(name, Quote));
        if (Lexer.IsWord(name) && !Language.IsKeyword(name))
            return new(Start, End, name);
        if (Language is Language.Map or Language.Rule)
            return new(Start, End, Quoted(name, '"'));
        if (Language == Language.Spel)
            return InBrackets(name);
        return name.Split('.').All(Lexer.IsWord) && !Language.IsKeyword(name) ? new(Start, End, name) : null;
    }

    /// <summary>Whether a group's name and a dot stand before it.</summary>
    public bool FollowsGroup { get; init; }

    private ValueEdit InBrackets(string name)
    {
        var index = $"[{Quoted(name, '\'')}]";
        var before = Text[..Start].TrimEnd();
        if (!before.EndsWith('.'))
            return new(Start, End, $"props{index}");
        return FollowsGroup ? new(Start, End, $"![props{index}]") : new(before.TrimEnd('.').TrimEnd('?').Length, End, index);
    }

    private static string Doubled(string text, char quote) => text.Replace($"{quote}", $"{quote}{quote}");

    /// <summary>The characters that a use stands for, without its spaces, quotes and parentheses.</summary>
    private static List<(char Value, int Start, int End, char Quote)> Decode(ExpressionSource expression, int start, int end)
    {
        var text = expression.Text.Value;
        var characters = new List<(char, int, int, char)>();
        foreach (var token in Lexer.Split(expression.Text, expression.Language, start, end)
            .Where(token => token.Text is not ("(" or ")") || token.Value is string))
        {
            var quote = token.Value is string ? Lexer.Straight(text[token.Start]) : Bare;
            var at = quote == Bare ? token.Start : token.Start + 1;
            foreach (var character in token.Text)
            {
                var length = character == quote ? 2 : 1;
                if (token is not { Kind: TokenKind.Symbol, Text: "?." } || character == '.')
                    characters.Add((character, at, at + length, quote));
                at += length;
            }
        }

        return characters;
    }
}
