using System.Globalization;

namespace PointMap.Compiler.Bound;

/// <summary>How generated code holds each kind of value.</summary>
internal static class CSharpTypes
{
    public static string Of(Kind kind) => kind switch
    {
        Kind.Bool => "bool",
        Kind.Int or Kind.Weekday or Kind.Month => "long",
        Kind.Wide => "Int128",
        Kind.Real => "double",
        Kind.Dynamic or Kind.Null => "Value",
        Kind.List => "ValueList",
        Kind.Unit => "Period",
        Kind.Pattern => "TextPattern",
        Kind.Format => "TextFormat",
        Kind.Datum => "Frame",
        Kind.Node => "NodeInfo",
        Kind.Metadata or Kind.Map => "MetadataObject",
        Kind.Schedule => "TariffSchedule",
        Kind.Rate => "TariffRate",
        Kind.Scope => "MetricScope",
        Kind.Exact => "ExactDecimal",
        _ => kind.ToString(),
    };

    public static bool IsClass(Kind kind) => kind is >= Kind.Zone and <= Kind.Scope;

    /// <summary>A C# string literal. Braces and dollars are escaped too, so that it is safe inside an operation's template.</summary>
    public static string Literal(string text) => $"\"{(text.All(IsPlain) ? text : string.Concat(text.Select(Escape)))}\"";

    private static bool IsPlain(char c) => c is not ('"' or '\\' or '{' or '}' or '$') && (c is >= ' ' and <= '~' || char.IsLetterOrDigit(c) || (char.IsSymbol(c) && c < '\uFFF0'));

    private static string Escape(char c) => c switch
    {
        '"' or '\\' => $"\\{c}",
        '\n' => "\\n",
        _ when IsPlain(c) => c.ToString(),
        _ => "\\u" + ((int)c).ToString("X4", CultureInfo.InvariantCulture),
    };
}
