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

        // What only a SolarNode has.
        (Spel, "localState hasLocalState saveLocalState getAndSaveLocalState",
            "There is no local state. A point reads its own earlier value with offset(1), as in (offset(1)?.Total ?: 0) + Step."),
        (Spel, "changeLocalState",
            "There is no local state. Give the value a point X of its own, and test hasOffset(1) and X != offset(1).X."),
        (Spel, "meta hasMeta metaMatching locMeta metadata metaAtPath",
            "A stream has no metadata. Give the device attributes, or use nodeMetadata(path)."),
        (Spel, "isOpMode", "There are no operational modes. Use a bool point that the application sets."),
        (Spel, "tariffSchedule tariffScheduleGroup resolveTariffScheduleRate",
            "Schedules are kept in the node's metadata. Write nodeTariffSchedule('/pm/tariffs/name')."),
        (Spel, "slice unfilteredSlice", "Write a list of offsets, as in {offset(source, 0), offset(source, 1)}."),
        (Spel, "latestOthersMatching hasLatestOtherMatching unfilteredLatestOthersMatching hasUnfilteredLatestOtherMatching",
            "Write latestMatching(pattern).?[sourceId != #root.sourceId]."),
        (Spel, "selfAndLatestMatching selfAndUnfilteredLatestMatching", "Write latestMatching with a list of patterns that has this device's."),
        (Spel, "hasUnfilteredLatest hasUnfilteredLatestMatching hasUnfilteredOffset", "There are no filters. Leave out 'Unfiltered'."),
        (Spel, "latestProp offsetProp datumAt datumAtMatching deltaAt", "Write latest(source).X or offset(source, n).X."),
        (Spel, "timeUnits", "Write secondsBetween(offset(1).timestamp, timestamp)."),
        (Spel, "httpGet httpBasic secret secretData", "An expression reaches nothing outside the node. Use a point that the application sets."),
    ];

    /// <summary>The variables of a SolarNode's components, which are Java objects or its own state.</summary>
    private static readonly (string Names, string Cure)[] SolarNodeVariables =
    [
        ("currInput prevInput inputDiff prevReading", "A virtual meter's values are points here: X is the input, and offset(1).X the one before."),
        ("currDate prevDate timeUnits", "Write epoch(timestamp) for this evaluation's time, and epoch(offset(1).timestamp) for the one before."),
        ("regs sample", "Give the register a point of its own, with its address."),
        ("parameters config", "Use the device's attributes."),
        ("meta", "A stream has no metadata. Give the device attributes, or use nodeMetadata(path)."),
        ("instruction instructionResult", "An expression sees no instructions. Use a point that the application sets."),
    ];

    public static string? CureForVariable(Language language, string name) =>
        language == Spel ? Array.Find(SolarNodeVariables, row => row.Names.Split(' ').Contains(name)).Cure : null;

    public static string? CureFor(Language language, string name) =>
        Array.Find(
            Table, row => row.Languages.HasFlag(language) && row.Names.Split(' ').Contains(name, StringComparer.OrdinalIgnoreCase)).Cure;
}
