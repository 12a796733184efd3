using PointMap.Compiler.Binding;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Symbols;

namespace PointMap.Compiler.Checks;

/// <summary>Finds a point that is computed from its own <c>control</c>, and is no plain copy of it.</summary>
internal static class ControlCheck
{
    private const int MostSources = 256;

    public static void Run(BoundMember member, BoundDevice device)
    {
        var point = member.Symbol;
        if (member.Value is not null && point.Control is { } control && !IsPlainCopy(point, control, device) && Reads(point, control, device))
            point.Report(point.Spec.Control!.Span, Messages.ControlSkipsExpression(point.Name, control.Name));
    }

    private static bool IsPlainCopy(MemberSymbol point, MemberSymbol control, BoundDevice device)
    {
        for (var steps = 0; steps < MostSources && point != control; steps++)
        {
            var member = device[point];
            var named = member.Syntax is { } syntax && member.Parts.TryGetValue(syntax, out var whole) ? whole.Member : null;
            if ((point.CopyOf ?? named) is not { } next || next.Device != point.Device || point.Spec.IsInverted || point.Spec.IsMultiplied || point.Spec.Offset is not null)
                return false;
            point = next;
        }

        return point == control;
    }

    private static bool Reads(MemberSymbol point, MemberSymbol control, BoundDevice device)
    {
        var found = new List<MemberSymbol> { point };
        for (var i = 0; i < found.Count && i < MostSources; i++)
        {
            if (found[i] == control)
                return true;
            found.AddRange([.. device[found[i]].Inputs.Where(input => input.Device == point.Device).Except(found)]);
        }

        return false;
    }
}
