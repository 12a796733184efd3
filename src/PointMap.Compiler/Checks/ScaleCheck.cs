using System.Text.RegularExpressions;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Checks;

/// <summary>Finds integer registers whose scale was written where vendors put it, and where it does nothing.</summary>
internal static class ScaleCheck
{
    private static readonly Regex NumberBeforeUnit = new(@"^\s*[x×*]?\s*(0[.,]0*[1-9][0-9]*|10+)\s*(?:[^\s0-9./^]|$)");
    private static readonly Regex NumberBesideUnit = new(@"(?:[/*×]| x)\s*10+\s*$|\(\s*[x×*]?\s*0[.,]0*1\s*\)|^\s*1/10+ ");

    public static void Run(DeviceSymbol device)
    {
        foreach (var point in device.Points)
        {
            if (point.Spec.Unit is { } number && IsUnitId(number, point.Spec))
            {
                point.Report(number.Span, Messages.NumberAsUnit(number.Value, point.Name));
                continue;
            }

            if (point is not { Register: { } layout, Spec: { IsMultiplied: false } spec } || !layout.Type.IsInteger())
                continue;
            if (spec is { Decimals.Value: > 0, Offset: null })
                point.Report(spec.Decimals.Span, Messages.DecimalsOfWholeNumber(point.Name, new string('0', spec.Decimals.Value - 1)));
            else if (spec.Unit is { } unit && NumberBeforeUnit.Match(unit.Value) is { Success: true } match)
                point.Report(unit.Span, Messages.MultiplierInUnit(unit.Value, point.Name, match.Groups[1].Value.Replace(',', '.')));
            else if (spec.Unit is { } other && NumberBesideUnit.IsMatch(other.Value))
                point.Report(other.Span, Messages.NumberInUnit(other.Value, point.Name));
        }
    }

    /// <summary>"1" in quotes, or in a table, is the unit of a ratio.</summary>
    private static bool IsUnitId(Located<string> unit, MemberSpec spec) =>
        unit.Value.All(char.IsDigit) && unit.Value.Length > 0 && (unit.Value != "1" || (unit.Span.Text == "1" && !spec.IsFromTable));
}
