using PointMap.Compiler.Syntax;

namespace PointMap.Compiler.Functions;

/// <summary>The functions that people know from spreadsheets and other languages, and what to write instead.</summary>
internal static class ForeignNames
{
    private const Language Rule = Language.Rule, Spel = Language.Spel, Formula = Language.Formula;

    private static readonly (Language Languages, string Names, string Cure)[] Table =
    [
        (Rule, "if iif", "Write CASE WHEN … THEN … ELSE … END."),
        (Spel, "if iif", "Write condition ? a : b."),
        (Formula, "iif", "Write if(condition, a, b)."),
        (Rule, "ifnull isnull nvl iferror", "Write COALESCE(x, fallback), or x IS NULL."),
        (Spel, "ifnull isnull nvl iferror coalesce", "Write x ?: fallback, or x == null."),
        (Rule | Formula, "greatest least", "For the higher or lower of two points, write it as 'spel', with max(a, b) or min(a, b)."),
        (Spel, "greatest least", "Write max(a, b) or min(a, b)."),
        (Rule | Formula, "mean average", "Write avg(x) in a metric, or (a + b) / 2.0 for points of one evaluation."),
        (Spel, "mean average", "Write avg({a, b})."),
        (Rule, "pow", "Write POWER(x, y)."),
        (Spel | Formula, "power", "Write pow(x, y)."),
        (Rule, "log", "Write LN(x) or LOG10(x)."),
        (Formula, "ln", "Write log(x)."),
        (Rule, "ceil", "Write CEILING(x)."),
        (Rule | Spel | Formula, "mod", "Write a % b."),
        (Rule, "len", "Write LENGTH(s)."),
        (Rule, "substr mid left", "Write SUBSTRING(s, start, length)."),
        (Formula, "round", "Give the point 'decimals'."),
    ];

    public static string? CureFor(Language language, string name) =>
        Array.Find(Table, row => row.Languages.HasFlag(language) && row.Names.Split(' ').Contains(name, StringComparer.OrdinalIgnoreCase)).Cure;
}
