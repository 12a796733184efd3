using System.Text.RegularExpressions;
using PointMap.Compiler.Diagnostics;

namespace PointMap.Compiler.Templates;

/// <summary>Reads the entries of <c>enum</c> and <c>flags</c>.</summary>
internal static class CodeReader
{
    private static readonly Regex Range = new(@"^\s*(-?\w+) *(?:\.\.|[-–~]) *(-?\w+)\s*$");

    public static List<NamedCode>? ReadEnum(ValueReader value) => Read(value, "code", isEnum: true);

    public static List<NamedCode>? ReadFlags(ValueReader value) => Read(value, "bit", isEnum: false);

    private static List<NamedCode>? Read(ValueReader value, string what, bool isEnum)
    {
        var errors = value.Diagnostics.ErrorCount;
        var codes = new List<NamedCode>();
        var names = new HashSet<string>();
        var expected = $"{what}s with their names, such as {{ 0: Off, 1: On }}";
        foreach (var entry in value.Entries(expected))
        {
            if (EndsOf(entry.Key.Value) is not var (first, last) || (first != last && !isEnum))
                value.Diagnostics.Report(entry.Key.Span, Messages.NotACode(entry.Key.Value, what, value.Key.Value, expected));
            else if (entry.Name() is not { } name)
                continue;
            else if (names.Add(name.Value) is var isFirst && !isFirst && !isEnum)
                value.Diagnostics.Report(name.Span, Messages.CodeNameTwice(name.Value, what));
            else
                codes.Add(new(first, name.Value, entry.Key.Span, name.Span) { Last = last, IsFirst = isFirst });
        }

        RefuseOverlaps(codes, what, value.Diagnostics);
        if (codes.Count == 0 && value.Diagnostics.ErrorCount == errors)
            value.Refuse<int>(expected);
        return codes.Count > 0 ? codes : null;
    }

    private static (decimal First, decimal Last)? EndsOf(string text)
    {
        if (ValueReader.ParseNumber(text)?.Whole is { } only)
            return (only, only);
        var ends = Range.Match(text).Groups;
        return ValueReader.ParseNumber(ends[1].Value)?.Whole is { } one && ValueReader.ParseNumber(ends[2].Value)?.Whole is { } other
            ? (Math.Min(one, other), Math.Max(one, other))
            : null;
    }

    private static void RefuseOverlaps(List<NamedCode> codes, string what, DiagnosticBag diagnostics)
    {
        var refused = new HashSet<NamedCode>();
        NamedCode? previous = null;
        foreach (var code in codes.OrderBy(code => code.Code))
        {
            if (code.Code <= previous?.Last)
            {
                diagnostics.Report(code.Span, Messages.CodeTwice(what, code.Code));
                refused.Add(code);
                continue;
            }

            previous = code;
        }

        if (refused.Count > 0)
            codes.RemoveAll(refused.Contains);
    }
}
