using static PointMap.Compiler.CSharp.CodeParts;

namespace PointMap.Compiler.Functions;

internal static partial class FunctionTable
{
    private static Function[] FormulaFunctions() =>
    [
        new(Formula, "abs(real x) real", Call("Math.Abs", Arg0), "The absolute value.") { Bound = NoLarger },
        new(Formula, "acos(real x) real", Call("Math.Acos", Arg0), "The arccosine."),
        new(Formula, "asin(real x) real", Call("Math.Asin", Arg0), "The arcsine."),
        new(Formula, "atan(real x) real", Call("Math.Atan", Arg0), "The arctangent."),
        new(Formula | Spel, "cbrt(real x) real", Call("Reals.CubeRoot", Arg0), "The cube root."),
        new(Formula, "ceil(real x) real", Call("Math.Ceiling", Arg0), "Rounds up.") { Bound = Rounded },
        new(Formula, "cos(real x) real", Call("Math.Cos", Arg0), "The cosine."),
        new(Formula, "cosh(real x) real", Call("Math.Cosh", Arg0), "The hyperbolic cosine."),
        new(Formula, "cot(real x) real", 1 / Call("Math.Tan", Arg0), "The cotangent."),
        new(Formula | Spel, "exp(real x) real", Call("Math.Exp", Arg0), "e to the power of x."),
        new(Formula, "expm1(real x) real", Call("Reals.ExpM1", Arg0), "exp(x) − 1, exact for small x."),
        new(Formula, "floor(real x) real", Call("Math.Floor", Arg0), "Rounds down.") { Bound = Rounded },
        new(Formula, "log(real x) real", Call("Math.Log", Arg0), "The natural logarithm."),
        new(Formula, "log10(real x) real", Call("Math.Log10", Arg0), "The logarithm to base 10."),
        new(Formula, "log1p(real x) real", Call("Reals.Log1P", Arg0), "log(1 + x), exact for small x."),
        new(Formula, "log2(real x) real", Call("Math.Log2", Arg0), "The logarithm to base 2."),
        new(Formula, "pow(real x, real y) real", Call("Math.Pow", Arg0, Arg1), "x ^ y."),
        new(Formula, "signum(real x) real", Call("Reals.Sign", Arg0), "−1, 0 or 1."),
        new(Formula, "sin(real x) real", Call("Math.Sin", Arg0), "The sine."),
        new(Formula, "sinh(real x) real", Call("Math.Sinh", Arg0), "The hyperbolic sine."),
        new(Formula | Spel, "sqrt(real x) real", Call("Math.Sqrt", Arg0), "The square root."),
        new(Formula, "tan(real x) real", Call("Math.Tan", Arg0), "The tangent."),
        new(Formula, "tanh(real x) real", Call("Math.Tanh", Arg0), "The hyperbolic tangent."),

        Function.Form(
            Formula,
            "gt(x, y)",
            "gt(a, b)",
            "x > y. Like the next five, it compares two numbers or two texts, and has no value for one of each."),
        Function.Form(Formula, "gte(x, y)", "gte(a, b)", "x ≥ y, within a relative 1e-9."),
        Function.Form(Formula, "lt(x, y)", "lt(s, t)", "x < y."),
        Function.Form(Formula, "lte(x, y)", "lte(a, b)", "x ≤ y, within a relative 1e-9."),
        Function.Form(Formula, "eq(x, y)", "eq(a, b)", "x = y, within a relative 1e-9."),
        Function.Form(Formula, "neq(x, y)", "neq(a, b)", "x ≠ y, exactly."),
        Function.Form(Formula, "isnan(x)", "isnan(sqrt(a))", "1 if x is NaN."),
        Function.Form(
            Formula,
            "if(condition, then, [else])",
            "if(a > b, a, none)",
            "0 and empty text are false. No value if the condition has none."),
        Function.Form(
            Formula, "elif(condition, then, [else])", "if(p, 1).elif(a > b, 2, 3)", "Continues an `if` that has no else, as a dot call."),

        new(Formula, "len(text s) int", Call("CodePoints.Count", Arg0), "The number of characters."),
        new(Formula, "find(text s, text part) int", Call("CodePoints.Find", Arg0, Arg1), "Where part starts, from 0; −1 if nowhere."),
        new(Formula, "contains(text s, text part) bool", Call("Texts.IndexOf", Arg0, Arg1, 0) >= 0, "1 if s contains part."),
        new(Formula, "upper(text s) text?", Call("Texts.Upper", Scratch, Arg0), "In upper case."),
        new(Formula, "lower(text s) text?", Call("Texts.Lower", Scratch, Arg0), "In lower case."),
        Function.Form(
            Formula,
            "jp(json, path)",
            "jp(json, '$.items[1].v')",
            "The value at a JSON path, which must be a literal. An object or array is its JSON text."),
        Function.Form(Formula, "join(separator, x…)", "len(join('-', s, a))", "Joins text and numbers."),
        Function.Form(
            Formula,
            "format(format, [x…])",
            "len(format('%8.2f %s %e %x', a, s, b, i))",
            "Java's conversions d, f, e, g, x, o, s and b. Also `format(x: \".1f\")` and `f'{x: \".1f\"} V'`."),

        new(
            Formula,
            "now() real",
            Call("Dates.UnixSeconds", Clock),
            "The time of the evaluation in Unix seconds; in a metric, the period's end."),
        Function.Form(
            Formula,
            "timestamp([x])",
            "timestamp(a) - timestamp(pretrigger(a))",
            "As `now()`; or when the point x, or `pretrigger(x)`, was last Good."),
        Function.Form(
            Formula,
            "pretrigger(x)",
            "a - pretrigger(a)",
            "The last Good value that the point x had before this evaluation. Not in a metric."),
        Function.Form(
            Formula,
            "mktime([zone], year, month, day, [hour], [minute], [second])",
            "mktime('UTC+3', 2021, 12, i, 22)",
            "Unix seconds. The zone may come first or last; UTC by default."),
        Function.Form(
            Formula,
            "localtime(seconds, [zone])",
            "now().localtime('PST').hour()",
            "A time in a zone, for the functions below. The zone may come first; UTC by default."),
        new(Formula, "year(zoned t) int", Cast("long", Arg0.Member("Local").Member("Year")), "The year."),
        new(Formula, "mon(zoned t) int", Cast("long", Arg0.Member("Local").Member("Month")), "1 to 12."),
        new(Formula, "mday(zoned t) int", Cast("long", Arg0.Member("Local").Member("Day")), "1 to 31."),
        new(Formula, "wday(zoned t) int", Cast("long", Arg0.Member("Local").Member("DayOfWeek")), "0 to 6, from Sunday."),
        new(Formula, "yday(zoned t) int", Cast("long", Arg0.Member("Local").Member("DayOfYear")), "1 to 366."),
        new(Formula, "hour(zoned t) int", Cast("long", Arg0.Member("Local").Member("Hour")), "0 to 23."),
        new(Formula, "minute(zoned t) int", Cast("long", Arg0.Member("Local").Member("Minute")), "0 to 59."),
        new(Formula, "sec(zoned t) int", Cast("long", Arg0.Member("Local").Member("Second")), "0 to 59."),

        Function.Form(Formula, "avg(x…)", "avg(a, b)", "The mean of all the arguments' rows.", isForMetrics: true),
        Function.Form(Formula, "sum(x…)", "sum(a / 2)", "Their sum.", isForMetrics: true),
        Function.Form(Formula, "min(x…)", "min(a)", "Their lowest.", isForMetrics: true),
        Function.Form(Formula, "max(x…)", "max(latest(a), latest(b))", "Their highest.", isForMetrics: true),
        Function.Form(Formula, "count(x…)", "count(s)", "Their number.", isForMetrics: true),
        Function.Form(Formula, "stdev(x…)", "stdev(a)", "Their sample deviation; 0 for one row.", isForMetrics: true),
        Function.Form(Formula, "first(x)", "len(first(s))", "The first value in the period.", isForMetrics: true),
        Function.Form(Formula, "last(x)", "last(a)", "The last value in the period.", isForMetrics: true),
        Function.Form(Formula, "earliest(x)", "earliest(a)", "The last value at or before the period's start.", isForMetrics: true),
        Function.Form(Formula, "latest(x)", "latest(a)", "The last value at or before the period's end.", isForMetrics: true),
        Function.Form(Formula, "statetime(x)", "statetime(p)", "The seconds for which x was above 0.", isForMetrics: true),
        Function.Form(
            Formula,
            "TimeWeightedAvg(x, [mode])",
            "TimeWeightedAvg(a, 'linear')",
            "The mean over time: 'locf' (default) holds each value, 'linear' interpolates.",
            isForMetrics: true),
        Function.Form(
            Formula,
            "TimeWeightedStDev(x, [kind])",
            "TimeWeightedStDev(a, 'p')",
            "The deviation over time, weighed by seconds: 'f' (default) divides by their sum − 1, 'p' by their sum.",
            isForMetrics: true),
    ];
}
