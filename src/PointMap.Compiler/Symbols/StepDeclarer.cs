using PointMap.Compiler.Diagnostics;

namespace PointMap.Compiler.Symbols;

/// <summary>Finds the points of a point's <c>steps</c>. Without a <c>type</c>, it takes values as the first step with <c>value</c> does.</summary>
internal static class StepDeclarer
{
    public static void Declare(MemberSymbol member, SymbolTable symbols)
    {
        var spec = member.Spec;
        member.Steps = [.. from step in spec.Steps! let point = symbols.FindFor(member, step.Point) where point is not null select (step, point)];
        if (member.Origin != Origin.Application || member.Device.Template.IsModel)
        {
            MemberDeclarer.Refuse(member, ["steps"], member.Origin == Origin.Application ? Messages.StepsInModel : Messages.StepsBesideSource);
            return;
        }

        MemberDeclarer.Refuse(member, ["control", "length"], key => Messages.KeyBesideOther(key, "steps"));
        if (spec.Access is { Value: not PointAccess.Write } access)
            member.Report(access.Span, Messages.StepsAreWriteOnly());
        if (member.Shape is not null || spec.Keys.ContainsKey("type"))
            return;
        var taker = member.Steps.FirstOrDefault(step => step.Spec.Value is null).Point;
        var hasNames = spec.Enum is not null || spec.Flags is not null;
        member.Slot.Shape = hasNames ? new(DataType.Int64) : new(taker?.Shape?.Type ?? (taker is null ? DataType.Bool : DataType.Float64));
        member.Original = hasNames || taker?.Shape is null ? null : taker;
    }
}
