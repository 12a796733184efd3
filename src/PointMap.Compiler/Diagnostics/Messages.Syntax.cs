using PointMap.Compiler.Text;
using static PointMap.Compiler.Diagnostics.Wording;

namespace PointMap.Compiler.Diagnostics;

/// <summary>The grammar of expressions.</summary>
internal static partial class Messages
{
    public static Message ExpressionEnds(string expected) => Syntax($"The expression ends where {expected} should follow.");

    public static Message UnexpectedToken(string expected, string found, string? hint) =>
        Syntax($"Expected {expected}, but found {Quote(found)}.").And(hint);

    public static Message OpenText(char quote) =>
        Syntax($"This quote is not closed. End the text with {quote}, and write {quote}{quote} for a quote inside it.");

    public static Message NotANumber(string word) => Syntax($"{Quote(word)} is not a number.");

    public static Message NotANumberOrBareName(string word) => NotANumber(word).And("If it is a name, put it in double quotes.");

    public static Message NotANumberOrProperty(string word) => NotANumber(word).And($"If it is a name, write props[{Quote(word)}].");

    public static Message NumberOutOfRange() => Syntax("This number is too large or has no digits.");

    public static Message NestedMap() => Syntax(Hints.MapDoesNotNest);

    public static Message ChainedComparison() => Syntax("Comparisons do not chain. Write a < b AND b < c, or b BETWEEN a AND c.");

    public static Message EmptyIn() => Syntax("IN needs at least one value.");

    public static Message JavaType() =>
        new(Rule.NotAvailable, "An expression cannot reach Java's types with 'T()' or 'new'. Use the built-in functions, such as abs(x).");

    public static Message TypographicQuotes(string straightened) =>
        new(Rule.TypographicQuotes, "Typographic quotes are read as straight ones here, but not in other tools. Replace them with ' and \".")
        {
            Remedy = new Rewriting("Use straight quotes", straightened),
        };

    public static Message ExpressionTooLong() => new(
        Rule.LimitExceeded,
        $"The expression is longer than the limit of {Limits.ExpressionLength:N0} characters. Split it over several points.");

    public static Message ExpressionTooDeep() => new(
        Rule.LimitExceeded,
        $"The expression is nested deeper than the limit of {Limits.ExpressionDepth} levels. Split it over several points.");

    private static Message Syntax(string text) => new(Rule.ExpressionSyntax, text);

    public static Message StrayElif() =>
        new(Rule.WrongArguments, "'elif' must follow an 'if' or 'elif' that has no else: if(a, 1).elif(b, 2, 3).");

    public static Message DecimalCommaInMap(string whole, string fraction) =>
        new(Rule.DecimalComma, $"These are two operands, {whole} and {fraction}. For one number, write {whole}.{fraction}.");

    public static Message MapNotLookedUp() =>
        new(Rule.NotAvailable, "An inline map can only be looked up at once, as in {1: 'on', 2: 'off'}[Status].");

    public static Message BetweenNeedsBounds() =>
        new(Rule.WrongArguments, "'between' needs a list of two bounds, as in x between {1, 5}.");

    public static Message NegatedPower() =>
        new(Rule.DoubtfulPower, "-a^b is -(a^b) here, but (-a)^b in spreadsheets. Add parentheses to say which you mean.");

    public static Message ChainedPower() =>
        new(Rule.DoubtfulPower, "a^b^c is a^(b^c) here, but (a^b)^c in spreadsheets. Add parentheses to say which you mean.");

    public static Message FoldedComment() => new(
        Rule.FoldedComment,
        "YAML joins these lines into one, so this comment takes the next line too. Start the value with '|', which keeps its lines.");
}
