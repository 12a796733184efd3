using PointMap.Compiler.Text;
using static PointMap.Compiler.Diagnostics.Wording;

namespace PointMap.Compiler.Diagnostics;

/// <summary>Literals that are parsed at build time.</summary>
internal static partial class Messages
{
    public static Message NotADate(string text, bool mayBeTime) => BadLiteral(text, mayBeTime ? "a date or time" : "a date")
        .And("Write 'yyyy-MM-dd', 'HH:mm:ss', or both with a space between.");

    public static Message NotAnIsoDate(string text) => BadLiteral(text, "a date, such as '2024-11-21'");

    public static Message NotATimeOfDay(string text) => BadLiteral(text, "a time of day, such as '13:45' or '13:45:30'");

    public static Message NotAnInstant(string text) => BadLiteral(text, "an instant, such as '2024-11-21T13:45:00+13:00'");

    public static Message NotAPeriod(string text) =>
        BadLiteral(text, "an ISO 8601 period, such as P1M or P2W, or duration, such as PT15M or P1DT2H");

    public static Message NotAUnit(string text) =>
        BadLiteral(text, "a unit of time").And("Use seconds, minutes, hours, days, weeks, months, quarters or years.");

    public static Message NotARegex(string text) => BadLiteral(text, "a regular expression that .NET reads as Java does")
        .And("Check its brackets; possessive quantifiers, \\Q and && are not available.");

    public static Message NotADatePattern(string text, string letters) => BadLiteral(text, "a date pattern")
        .And($"The letters are {string.Join(" ", letters.ToCharArray())}; other letters go between single quotes.");

    public static Message NotAJsonPath(string text) =>
        BadLiteral(text, "a JSON path to one value, such as $.a.b[0] or $['a b']").And("There are no wildcards or filters.");

    public static Message NotAFormat(string text) => BadLiteral(text, "a format")
        .And("A conversion is % and one of d, f, e, g, x, o, s and b, as in %.1f; write %% for a percent sign.");

    public static Message BadReplacement(int lastGroup) => new(
        Rule.InvalidLiteral,
        $"In this replacement, '$' must be followed by a group's number from 0 to {lastGroup}. For the sign itself, write \\$.");

    public static Message WeekYear() =>
        new(Rule.DoubtfulDatePattern, "'Y' is the year of the ISO week, which differs around New Year. For the calendar year, write 'y'.");

    public static Message DayOfYear() => new(Rule.DoubtfulDatePattern, "'D' is the day of the year. For the day of the month, write 'd'.");

    public static Message TwelveHours() => new(Rule.DoubtfulDatePattern, "'h' counts from 1 to 12. Add 'a' for AM and PM, or write 'H'.");

    public static Message MonthForMinute() => new(Rule.DoubtfulDatePattern, "'M' is the month. For the minute, write 'm'.");

    public static Message MinuteForMonth() => new(Rule.DoubtfulDatePattern, "'m' is the minute. For the month, write 'M'.");

    private static Message BadLiteral(string text, string expected) => new(Rule.InvalidLiteral, $"{Quote(text)} is not {expected}.");

    public static Message NeedsLiteral(string what) =>
        new(Rule.InvalidLiteral, $"{what} must be a literal in quotes, since it is resolved at build time.");

    public static Message FormatNeedsMore(int needed, int given) =>
        new(Rule.WrongArguments, $"The format needs {Count(needed, "value")}, but {given} follow it.");

    public static Message UnknownMode(string function, string first, string second, string mode) =>
        new(Rule.InvalidLiteral, $"'{function}' has the modes '{first}' and '{second}', not {Quote(mode)}.");

    public static Message NotAnOperator(string symbol, string operators) =>
        new(Rule.InvalidLiteral, $"{Quote(symbol)} is not an operator. Use {operators}.");

    public static Message OffsetNeedsLiterals(string usage) => new(
        Rule.InvalidLiteral,
        $"{usage} needs literals, since it is bound at build time: a source in quotes, and an offset from 0 to the limit of "
        + $"{Limits.HistoryDepth:N0}.");

    public static Message SlowPattern() =>
        new(Rule.LimitExceeded, "Matching this pattern takes too long. Simplify its repetitions.");

    public static Message NotAMetricKey() =>
        new(Rule.InvalidLiteral, "A metric's key is 'Api@@name', or 'Api@@LP@@name' with LP, SPLM or SPLY in the middle.");
}
