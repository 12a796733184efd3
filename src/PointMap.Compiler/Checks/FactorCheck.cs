using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Planning;
using PointMap.Compiler.Symbols;

namespace PointMap.Compiler.Checks;

/// <summary>Finds the scale factors that the plan reads apart from their values. Each is reported once, at the first such value.</summary>
internal static class FactorCheck
{
    public static void Run(ReadPlan plan)
    {
        var apart = plan.Blocks.SelectMany(block => block.Parts).Select(part => part.Point).Distinct()
            .Where(point => HasPolledFactor(point) && !plan.Paired.Contains(point) && !IsSilenced(point) && !IsSilenced(point.ScaleFactor!))
            .OrderBy(point => point.Slot.Index);
        foreach (var values in apart.GroupBy(point => point.ScaleFactor!))
        {
            var first = values.First();
            var others = values.Count() == 1 ? "" : $" The same goes for {Wording.Count(values.Count() - 1, "more point")}.";
            var gaps = first.Register!.Every == 0 ? "" : ", to which points with another 'every' are gaps,";
            first.Report(Rule.FactorReadApart, first.Spec.ScaleFactor!.Span, $"{first.QuotedName} and its scale factor {values.Key.QuotedName} do not fit in one request, so a factor that changes between the two gives a wrong value.{others} If the device allows it, raise 'maxGap'{gaps} or 'maxRegisters'; if the factor is constant, give it 'nowarn: {Rule.FactorReadApart.Id}'.");
        }
    }

    private static bool HasPolledFactor(MemberSymbol point) =>
        point.ScaleFactor is { IsPolled: true, Shape: { IsArray: false } shape } && shape.Type.IsInteger();

    private static bool IsSilenced(MemberSymbol point) => point.Spec.NoWarn.Contains(Rule.FactorReadApart);
}
