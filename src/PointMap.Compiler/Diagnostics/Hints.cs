namespace PointMap.Compiler.Diagnostics;

/// <summary>How each language spells what a token of another language does. Each gives a sentence, or null.</summary>
internal static class Hints
{
    public const string MapDoesNotNest = "'map' formulas do not nest. Give the inner one a point of its own, or write it as a 'rule'.";
    public const string NameWithSigns = "A name with spaces or signs goes in double quotes.";
    public const string NameWithSpaces = "A name with spaces goes in double quotes.";
    public const string KeywordAsName = "If that is a point's name, put it in double quotes.";
    public const string NoMathPrefix = "Functions need no 'Math.' before them.";
    public const string LeadingEquals = "A formula does not start with '='.";
    public const string DecimalComma = "A fraction has a decimal point, as in 0.5.";

    public static string? InMap(string symbol) => symbol switch
    {
        "+" or "-" or "*" or "/" => "'map' has no operators. Use sum, subtraction, product or ratio, or write it as a 'rule'.",
        "(" => MapDoesNotNest,
        _ => null,
    };

    public static string? InRule(string token) => token.ToUpperInvariant() switch
    {
        "&&" => "Write AND.",
        "||" => "Write OR, or CONCAT(a, b) to join text.",
        "!" => "Write NOT.",
        "&" or "|" => "'rule' has no bit operators. Give a point 'bit' or 'bits', or write map: bit_n(X, n).",
        "^" or "**" => "Write POWER(x, y).",
        "?" or "?:" => "Write CASE WHEN … THEN … ELSE … END, or COALESCE(a, b).",
        "[" => "'rule' cannot index an array. Write it as 'spel'.",
        "LIKE" => "'rule' has no LIKE. Write it as 'spel', with 'matches'.",
        "AS" => "'rule' has no CAST. Give the point a 'type'.",
        _ => null,
    };

    public static string? InSpel(string token) => token switch
    {
        "=" => "An expression cannot assign. To compare, write '=='.",
        "<>" => "Write '!='.",
        "**" => "Write '^', or pow(x, y).",
        "^" => "Powers do not chain. Use parentheses.",
        "&" or "|" => "Write 'and' or 'or'; for bits, and(a, b) or or(a, b).",
        "<" or "<=" or ">" or ">=" or "==" or "!=" => "Comparisons do not chain. Join them with 'and'.",
        "instanceof" => "Types are known at build time, so there is no 'instanceof'.",
        "@" => "There are no beans.",
        _ => null,
    };

    public static string? InFormula(string token) => token switch
    {
        "=" => "To compare, write '=='.",
        ";" => "Commas separate arguments.",
        "<>" => "Write '!='.",
        "**" => "Write '^'.",
        "&&" => "Write 'and'.",
        "||" => "Write 'or'.",
        "?" or "?:" => "Write if(condition, a, b).",
        _ => null,
    };

    /// <summary>For the signs that word processors put in.</summary>
    public static string? ForLookalike(string symbol) => symbol switch
    {
        "−" or "–" or "—" => "Write a plain '-'.",
        "×" or "·" => "Write '*'.",
        "÷" => "Write '/'.",
        "≤" or "≥" or "≠" => "Write '<=', '>=' or '!='.",
        _ => null,
    };
}
