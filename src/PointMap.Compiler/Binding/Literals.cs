using PointMap.Compiler.Bound;
using PointMap.Compiler.CSharp;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Templates;
using PointMap.Shared;

namespace PointMap.Compiler.Binding;

/// <summary>Checks a literal zone, period, pattern, path, format or date at build time, so that none is parsed per evaluation.</summary>
internal static class Literals
{
    /// <summary>Null if the type is none of these. The rule is null if nothing is wrong.</summary>
    public static (BoundNode Node, Rule? Rule, string Complaint)? Parse(string text, ExprType type)
    {
        if (type.Kind == Kind.Moment)
            return ParseDate(text, type);
        if (type.Kind is not (>= Kind.Zone and <= Kind.Format))
            return null;
        if (Complaint(text, type.Kind) is { } complaint)
            return (Nodes.Error, Rule.InvalidLiteral, complaint);
        var typeName = CSharpTypes.Of(type.Kind);
        var node = new BoundStatic(type, typeName, $"{typeName}.Get{(type.Kind == Kind.Unit ? "Unit" : "")}({CSharpText.Literal(text)})") { Text = text };
        return type.Kind == Kind.DatePattern && Doubt(DatePatternSyntax.Parse(text)!) is { } doubt ? (node, Rule.DoubtfulDatePattern, doubt) : (node, null, "");
    }

    private static (BoundNode, Rule?, string) ParseDate(string text, ExprType type)
    {
        if (DateSyntax.Parse(text) is not var (_, hasDate, hasTime) || (!hasDate && type.Moment is not null))
            return (Nodes.Error, Rule.InvalidLiteral, $"{Wording.Quote(text)} is not {(type.Moment is null ? "a date or time" : "a date")}. Write 'yyyy-MM-dd', 'HH:mm:ss', or both with a space between.");
        var kind = !hasDate ? MomentKind.Time : hasTime ? MomentKind.DateTime : MomentKind.Date;
        return (new BoundStatic(ExprType.Of(kind), "Moment", $"DateText.Parse(Text.Of({CSharpText.Literal(text)})).GetValueOrDefault()"), null, "");
    }

    private static string? Complaint(string text, Kind kind) => kind switch
    {
        Kind.Zone when !ZoneNames.IsKnown(text) => ZoneNames.Complaint(text),
        Kind.Period when PeriodSyntax.Parse(text) is null => $"{Wording.Quote(text)} is not an ISO 8601 period, such as P1M or P2W, or duration, such as PT15M or P1DT2H.",
        Kind.Unit when PeriodSyntax.ParseUnit(text) is null => $"{Wording.Quote(text)} is not a unit of time. Use seconds, minutes, hours, days, weeks, months, quarters or years.",
        Kind.Pattern when RegexSyntax.Parse(text) is null || RegexSyntax.Parse(text, whole: true) is null =>
            $"{Wording.Quote(text)} is not a regular expression that .NET reads as Java does. Check its brackets; possessive quantifiers, \\Q and && are not available.",
        Kind.DatePattern when DatePatternSyntax.Parse(text) is null =>
            $"{Wording.Quote(text)} is not a date pattern. The letters are {string.Join(" ", DatePatternSyntax.Letters.ToCharArray())}; other letters go between single quotes.",
        Kind.JsonPath when JsonPathSyntax.Parse(text) is null => $"{Wording.Quote(text)} is not a JSON path to one value, such as $.a.b[0] or $['a b']. There are no wildcards or filters.",
        Kind.Format when TextFormatSyntax.Parse(text) is null => $"{Wording.Quote(text)} is not a format. A conversion is % and one of d, f, e, g, x, o, s and b, as in %.1f; write %% for a percent sign.",
        _ => null,
    };

    private static string? Doubt(DatePart[] parts)
    {
        var letters = string.Concat(parts.Where(part => part.Literal is null).Select(part => part.Letter));
        return letters switch
        {
            _ when letters.Contains('Y') && !letters.Contains('w') => "'Y' is the year of the ISO week, which differs around New Year. For the calendar year, write 'y'.",
            _ when letters.Contains('D') && letters.Contains('M') => "'D' is the day of the year. For the day of the month, write 'd'.",
            _ when letters.Contains('h') && !letters.Contains('a') => "'h' counts from 1 to 12. Add 'a' for AM and PM, or write 'H'.",
            _ when letters.Contains("HM") && !letters.Contains('m') => "'M' is the month. For the minute, write 'm'.",
            _ when letters.Contains("ymd") || letters.Contains("dmy") || letters.Contains("mdy") => "'m' is the minute. For the month, write 'M'.",
            _ => null,
        };
    }
}
