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
            var message = Messages.FactorReadApart(first.Name, values.Key.Name, values.Count() - 1, hasCadence: first.Register!.Every != 0);
            first.Report(first.Spec.ScaleFactor!.Span, message);
        }
    }

    private static bool HasPolledFactor(MemberSymbol point) =>
        point.ScaleFactor is { IsPolled: true, Shape: { IsArray: false } shape } && shape.Type.IsInteger();

    private static bool IsSilenced(MemberSymbol point) => point.Spec.NoWarn.Contains(Rule.FactorReadApart);
}
