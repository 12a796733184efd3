using PointMap.Compiler.Binding;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Planning;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Templates;

namespace PointMap.Compiler.Checks;

/// <summary>Finds values whose parts the plan reads at different moments, and that no poll could guard.</summary>
internal static class TornValueCheck
{
    /// <summary>A counter of more points than this is a total, and the search for its registers would take long.</summary>
    private const int MostSources = 64;

    public static void Run(BoundDevice device, ReadPlan plan)
    {
        foreach (var group in device.Symbol.Together.Select(group => group.FindAll(point => point.IsPolled)))
        {
            if (group.FindAll(point => !CanBeWatched(point)) is [var first, var second, ..] unwatched && !AreInOneRequest(unwatched, plan))
                second.Report(second.Spec.Span, Messages.TogetherUnguarded(first.Name, second.Name));
        }

        var counters = device.Order.Where(member => member is { Value: not null, Symbol: { Origin: Origin.Expression, Kind: PointKind.Accumulating } });
        foreach (var counter in counters.Where(member => member.Symbol.CopyOf is null))
        {
            var parts = RegistersOf(counter, device);
            if (parts.Count > 1 && !AreInOneRequest(parts, plan) && !device.Symbol.Together.Exists(group => parts.TrueForAll(group.Contains)))
                counter.Symbol.Report(counter.Symbol.Spec.Expression!.Span, Messages.CounterReadApart(counter.Symbol.Name, parts.Select(part => part.Name)));
        }
    }

    private static bool CanBeWatched(MemberSymbol point) =>
        point is { Shape.IsArray: false, Register: { Type: not WireType.String } layout } && !layout.Table.HoldsBits();

    private static bool AreInOneRequest(List<MemberSymbol> points, ReadPlan plan)
    {
        var table = points[0].Register!.Table;
        var hull = ReadPlanner.HullOf(points);
        return points.TrueForAll(point => point.Register!.Table == table) && plan.Requests.Any(request => request.Table == table && request.Extent.Contains(hull));
    }

    /// <summary>Those that each poll reads. Scale factors have guards of their own, and another computed counter its own warning.</summary>
    private static List<MemberSymbol> RegistersOf(BoundMember counter, BoundDevice device)
    {
        var found = new List<MemberSymbol> { counter.Symbol };
        for (var i = 0; i < found.Count; i++)
        {
            if (found.Count > MostSources)
                return [];
            var point = found[i];
            if (point.Origin == Origin.Expression && (i == 0 || point.Kind != PointKind.Accumulating || point.CopyOf is not null))
                found.AddRange([.. device[point].Inputs.Where(input => input != point.ScaleFactor && input.Device == point.Device).Except(found)]);
        }

        return found.FindAll(point => point is { IsPolled: true, Register.Every: 0 });
    }
}
