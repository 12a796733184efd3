namespace PointMap.Compiler.Syntax;

[Flags]
internal enum Language
{
    Map = 1,
    Rule = 2,
    Spel = 4,
    Formula = 8,
}

internal static class Languages
{
    public static readonly Language[] All = [Language.Map, Language.Rule, Language.Spel, Language.Formula];

    private static readonly Dictionary<Language, string[]> Words = new()
    {
        [Language.Map] = [],
        [Language.Rule] = [.. RuleParser.Keywords, "CASE", "NULL", "TRUE", "FALSE"],
        [Language.Spel] = [.. "and or not div mod eq ne lt le gt ge matches between null true false".Split(' ')],
        [Language.Formula] = ["and", "or", "not"],
    };

    /// <summary>The words that its parser does not take for names, in any case.</summary>
    public static IReadOnlyList<string> Keywords(this Language language) => Words[language];

    public static bool IsKeyword(this Language language, string word) => Words[language].Contains(word, StringComparer.OrdinalIgnoreCase);

    /// <summary>The template key that takes the language.</summary>
    public static string Key(this Language language) => language switch
    {
        Language.Map => "map",
        Language.Rule => "rule",
        Language.Spel => "spel",
        _ => "formula",
    };
}
