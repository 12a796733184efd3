using System.Text.RegularExpressions;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Templates;

namespace PointMap.Compiler.Checks;

/// <summary>Finds integer registers whose scale was written where vendors put it, and where it does nothing.</summary>
internal static class ScaleCheck
{
    private static readonly Regex NumberBeforeUnit = new(@"^\s*[x×*]?\s*(0[.,]0*[1-9][0-9]*|10+)\s*[^\s0-9./^]");
    private static readonly Regex NumberBesideUnit = new(@"(?:[/*×]| x)\s*10+\s*$|\(\s*[x×*]?\s*0[.,]0*1\s*\)|^\s*1/10+ ");

    public static void Run(DeviceSymbol device)
    {
        foreach (var point in device.Points)
        {
            if (point is not { Register: { } layout, Spec: { Scale: null, ScaleFactor: null } spec } || !layout.Type.IsInteger())
                continue;
            if (spec is { Decimals.Value: > 0, Offset: null })
                point.Report(Rule.MissingScale, spec.Decimals.Span, $"'decimals' only rounds, and {point.QuotedName} is a whole number. If the register counts fractions, give it 'scale: 0.{new string('0', spec.Decimals.Value - 1)}1'.");
            else if (spec.Unit is { } unit && NumberBeforeUnit.Match(unit.Value) is { Success: true } match)
                point.Report(Rule.MissingScale, unit.Span, $"The number in the unit {Wording.Quote(unit.Value)} does not scale {point.QuotedName}. Move it to 'scale: {Wording.Shorten(match.Groups[1].Value.Replace(',', '.'))}'.");
            else if (spec.Unit is { } other && NumberBesideUnit.IsMatch(other.Value))
                point.Report(Rule.MissingScale, other.Span, $"The number in the unit {Wording.Quote(other.Value)} does not scale {point.QuotedName}. Give the multiplier as 'scale'.");
        }
    }
}
