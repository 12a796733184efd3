namespace PointMap.Compiler.Functions;

internal static partial class FunctionTable
{
    private const string LocalNow = "Moment.Instant($clock).In($frame.Zone)?.Part";

    private static Function[] RuleFunctions() =>
    [
        Function.Form(Rule, "COALESCE(x…)", "COALESCE(a / b, 0)", "The first that is not NULL."),
        Function.Form(Rule, "NULLIF(x, y)", "NULLIF(i, 2)", "NULL if x = y, else x."),
        new(Rule, "ABS(real x) real", "Math.Abs({0})", "The absolute value.") { Bound = NoLarger },
        new(Rule, "ABS(int x) int?", "Integers.Abs({0})"),
        new(Rule, "ABS(wide x) wide", "Int128.Abs({0})"),
        new(Rule, "EXP(real x) real", "Math.Exp({0})", "e to the power of x."),
        new(Rule, "FLOOR(real x) real", "Math.Floor({0})", "Rounds down.") { Bound = Rounded },
        new(Rule, "FLOOR(int x) same", "{0}"),
        new(Rule, "CEILING(real x) real", "Math.Ceiling({0})", "Rounds up.") { Bound = Rounded },
        new(Rule, "CEILING(int x) same", "{0}"),
        new(Rule, "ROUND(real x) real", "Math.Round({0}, MidpointRounding.AwayFromZero)", "Rounds half away from zero, by the number's shortest decimal text. Negative digits round to tens, hundreds and so on.") { Bound = Rounded },
        new(Rule, "ROUND(int x) same", "{0}"),
        new(Rule, "ROUND(real x, int digits) real", "Decimals.Round({0}, {1})") { Bound = Rounded },
        new(Rule, "LN(real x) real", "Math.Log({0})", "The natural logarithm."),
        new(Rule, "LOG10(real x) real", "Math.Log10({0})", "The logarithm to base 10."),
        new(Rule, "SQRT(real x) real", "Math.Sqrt({0})", "The square root."),
        new(Rule, "POWER(real x, real y) real", "Math.Pow({0}, {1})", "x to the power of y."),
        new(Rule, "RAND() real", "Random.Shared.NextDouble()", "A random number from 0 up to 1."),

        new(Rule, "LENGTH(text s) int", "CodePoints.Count({0})", "The number of characters."),
        Function.Form(Rule, "CONCAT(x…)", "CONCAT(s, '-', a, i)", "Joins text and numbers. NULL if any is."),
        new(Rule, "LOWER(text s) text?", "Texts.Lower($scratch, {0})", "In lower case."),
        new(Rule, "UPPER(text s) text?", "Texts.Upper($scratch, {0})", "In upper case."),
        new(Rule, "TRIM(text s) text", "Texts.TrimSpaces({0})", "Without spaces at either end."),
        new(Rule, "REPLACE(text s, text old, text new) text?", "Texts.Replace($scratch, {0}, {1}, {2})", "Replaces each occurrence."),
        new(Rule, "SUBSTRING(text s, int start) text", "CodePoints.Substring({0}, {1}, long.MaxValue)", "Counts from 1, or from the end if start is negative."),
        new(Rule, "SUBSTRING(text s, int start, int length) text", "CodePoints.Substring({0}, {1}, {2})"),

        new(Rule, "CURRENT_DATE() date?", $"{LocalNow}(MomentKind.Date)", "Today in the device's zone. The parentheses are optional."),
        new(Rule, "CURRENT_TIME() time?", $"{LocalNow}(MomentKind.Time)", "The time of day in the device's zone."),
        new(Rule, "CURRENT_TIMESTAMP() datetime?", $"{LocalNow}(MomentKind.DateTime)", "The date and time in the device's zone."),
        new(Rule, "YEAR(datetime t) int?", "(long?){0}.Calendar?.Year", "The year."),
        new(Rule, "QUARTER(datetime t) int?", "({0}.Calendar?.Month + 2L) / 3", "1 to 4."),
        new(Rule, "MONTH(datetime t) int?", "(long?){0}.Calendar?.Month", "1 to 12."),
        new(Rule, "WEEK(datetime t) int?", "{0}.IsoWeek", "The ISO week, 1 to 53."),
        new(Rule, "DAY(datetime t) int?", "(long?){0}.Calendar?.Day", "The day of the month."),
        new(Rule, "HOUR(moment t) int", "(long){0}.Local.Hour", "0 to 23."),
        new(Rule, "MINUTE(moment t) int", "(long){0}.Local.Minute", "0 to 59."),
        new(Rule, "SECOND(moment t) int", "(long){0}.Local.Second", "0 to 59."),
        new(Rule, "CONVERT_TZ(datetime t, zone from, zone to) datetime?", "{0}.In({1})?.In({2})?.Part(MomentKind.DateTime)", "One zone's wall-clock time as another's."),
        new(Rule, "FORMAT_DATE(moment t, datepattern pattern) text?", "{1}.Apply($scratch, {0}, $frame.Zone)", "Formats with Java's pattern letters and English names."),
        new(Rule, "FORMAT_TIME(moment t, datepattern pattern) text?", "{1}.Apply($scratch, {0}, $frame.Zone)"),
        new(Rule, "FORMAT_DATETIME(moment t, datepattern pattern) text?", "{1}.Apply($scratch, {0}, $frame.Zone)"),
        new(Rule, "ADD_DATETIME(unit unit, int count, moment t) moment?", "{0}.AddUnitsToAny({2}, {1})", "Adds 'YEAR', 'QUARTER', 'MONTH', 'WEEK', 'DAY', 'HOUR', 'MINUTE' or 'SECOND'. It clamps to the month's end."),

        new(Rule, "JSON_VALUE(text json, jsonpath path) any?", "{1}.SelectScalar($scratch, {0})", "A number, text or bool. A path without `$` is a key. NULL for an object, an array or bad JSON."),
        new(Rule, "SPLIT_TO_STR_ARRAY(text s) texts", "Texts.Split($scratch, {0}, Text.Of(\",\"))", "The parts between separators; a comma by default. Empty text has none."),
        new(Rule, "SPLIT_TO_STR_ARRAY(text s, text separator) texts", "Texts.Split($scratch, {0}, {1})"),
        new(Rule, "SPLIT_TO_INT_ARRAY(text s) ints", "Texts.SplitIntegers($scratch, {0}, Text.Of(\",\"))", "The same as integers. A part that is none gives an element without a value."),
        new(Rule, "SPLIT_TO_INT_ARRAY(text s, text separator) ints", "Texts.SplitIntegers($scratch, {0}, {1})"),
        new(Rule, "ARRAY_SIZE(list array) int", "(long){0}.Count", "The number of elements."),
        Function.Form(Rule, "ARRAY_REMOVE(array, operator, x)", "ARRAY_REMOVE(cells, '>=', a)", "Without the elements for which '=', '!=', '<', '<=', '>' or '>=' x is true."),
        Function.Form(Rule, "ARRAY_CONTAINS(array, x)", "ARRAY_CONTAINS(cells, a)", "Whether an element equals x."),
        new(Rule, "ARRAY_MAX(list array) item", "Lists.Max({0})", "The largest element."),
        new(Rule, "ARRAY_MIN(list array) item", "Lists.Min({0})", "The smallest element."),

        Function.Form(Rule, "SUM(x)", "SUM(Kids.w * a)", "In a point, over the children's current values; in a metric, over the period's rows. NULLs are skipped."),
        Function.Form(Rule, "AVG(x)", "AVG(Kids.w)", "The mean, likewise."),
        Function.Form(Rule, "MIN(x)", "MIN(Kids.w)", "The lowest, likewise."),
        Function.Form(Rule, "MAX(x)", "MAX(Kids.w)", "The highest, likewise."),
        Function.Form(Rule, "COUNT(x)", "COUNT(Kids.w)", "How many are not NULL, likewise. `COUNT(*)` counts a period's evaluations."),
        Function.Form(Rule, "LP(x)", "LP(SUM(a))", "x in the period before.", isForMetrics: true),
        Function.Form(Rule, "SPLM(x)", "SPLM(SUM(a))", "x in the same period of the month before. Not in a window.", isForMetrics: true),
        Function.Form(Rule, "SPLY(x)", "SPLY(SUM(a))", "x in the same period of the year before. Not in a window.", isForMetrics: true),
    ];
}
