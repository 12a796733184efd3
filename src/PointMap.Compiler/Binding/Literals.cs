using PointMap.Compiler.Bound;
using PointMap.Compiler.CSharp;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Templates;
using PointMap.Shared;

namespace PointMap.Compiler.Binding;

/// <summary>Checks a literal zone, period, pattern, path, format or date at build time, so that none is parsed per evaluation.</summary>
internal static class Literals
{
    /// <summary>Null if the type is none of these. The message is null if nothing is wrong.</summary>
    public static (BoundNode Node, Message? Complaint)? Parse(string text, ExprType type)
    {
        if (type.Kind == Kind.Moment)
            return ParseDate(text, type);
        if (type.Kind is not (>= Kind.Zone and <= Kind.Format))
            return null;
        if (Complaint(text, type.Kind) is { } complaint)
            return (Nodes.Error, complaint);
        var typeName = CSharpTypes.Of(type.Kind);
        var node = new BoundStatic(
            type, typeName, $"{typeName}.Get{(type.Kind == Kind.Unit ? "Unit" : "")}({CSharpText.Literal(text)})")
        { Text = text };
        return (node, type.Kind == Kind.DatePattern ? Doubt(DatePatternSyntax.Parse(text)!) : null);
    }

    private static (BoundNode, Message?) ParseDate(string text, ExprType type)
    {
        if (DateSyntax.Parse(text) is not var (_, hasDate, hasTime) || (!hasDate && type.Moment is not null))
            return (Nodes.Error, Messages.NotADate(text, mayBeTime: type.Moment is null));
        var kind = !hasDate ? MomentKind.Time : hasTime ? MomentKind.DateTime : MomentKind.Date;
        return (new BoundStatic(ExprType.Of(kind), "Moment", $"DateText.Parse(Text.Of({CSharpText.Literal(text)})).GetValueOrDefault()"), null);
    }

    private static Message? Complaint(string text, Kind kind) => kind switch
    {
        Kind.Zone when !ZoneNames.IsKnown(text) => ZoneNames.Complaint(text, Rule.InvalidLiteral),
        Kind.Period when PeriodSyntax.Parse(text) is null => Messages.NotAPeriod(text),
        Kind.Unit when PeriodSyntax.ParseUnit(text) is null => Messages.NotAUnit(text),
        Kind.Pattern when RegexSyntax.Parse(text) is null || RegexSyntax.Parse(text, whole: true) is null => Messages.NotARegex(text),
        Kind.DatePattern when DatePatternSyntax.Parse(text) is null => Messages.NotADatePattern(text, DatePatternSyntax.Letters),
        Kind.JsonPath when JsonPathSyntax.Parse(text) is null => Messages.NotAJsonPath(text),
        Kind.Format when TextFormatSyntax.Parse(text) is null => Messages.NotAFormat(text),
        _ => null,
    };

    private static Message? Doubt(DatePart[] parts)
    {
        var letters = string.Concat(parts.Where(part => part.Literal is null).Select(part => part.Letter));
        return letters switch
        {
            _ when letters.Contains('Y') && !letters.Contains('w') => Messages.WeekYear(),
            _ when letters.Contains('D') && letters.Contains('M') => Messages.DayOfYear(),
            _ when letters.Contains('h') && !letters.Contains('a') => Messages.TwelveHours(),
            _ when letters.Contains("HM") && !letters.Contains('m') => Messages.MonthForMinute(),
            _ when letters.Contains("ymd") || letters.Contains("dmy") || letters.Contains("mdy") => Messages.MinuteForMonth(),
            _ => null,
        };
    }
}
