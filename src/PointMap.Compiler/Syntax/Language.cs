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

    /// <summary>The template key that takes the language.</summary>
    public static string Key(this Language language) => language switch
    {
        Language.Map => "map",
        Language.Rule => "rule",
        Language.Spel => "spel",
        _ => "formula",
    };
}
