using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Symbols;

namespace PointMap.Compiler.Binding;

/// <summary>Checks that the writes of a writable point reach a register, through <c>control</c> and <c>map: X</c>.</summary>
internal static class WriteRoutes
{
    private const int LongestRoute = 64;

    /// <summary>A copy can be written if its original can, unless it says otherwise.</summary>
    public static void Inherit(MemberSymbol copy, MemberSymbol original)
    {
        copy.CopyOf = original;
        if (copy.Spec.Access is null && copy.Spec.Control is null)
            copy.Access = original.Access;
    }

    public static void Check(MemberSymbol member)
    {
        var spec = member.Spec;
        if (spec.IsBroken || member.Shape is null || (spec.Expression is { Syntax: null } or { Error: not null } && member.CopyOf is null) || (spec.Control is not null && member.Control is null))
            return;
        if (!member.IsWritable)
            MemberDeclarer.Refuse(member, spec.Verify?.Value == true ? ["verify", "refresh"] : ["refresh"], key => Messages.KeyNeedsWrites(key, member.Name));
        if (spec.Steps is not null)
            StepChecks.Check(member);
        else if (member.Control is not null && !member.IsWritable)
            member.Report(spec.Access!.Span, Messages.ControlNeedsWrites(member.Name));
        else if (member.IsWritable && (spec.Control?.Span ?? spec.Access?.Span) is { } span && Problem(member) is { } problem)
            member.Report(span, problem);
    }

    /// <summary>The point, and those that its writes pass through.</summary>
    public static IEnumerable<MemberSymbol> From(MemberSymbol member)
    {
        var steps = 0;
        for (var next = member; next is not null && steps++ < LongestRoute; next = Next(next))
            yield return next;
    }

    private static MemberSymbol? Next(MemberSymbol member) => member.Control ?? member.CopyOf;

    private static Message? Problem(MemberSymbol member)
    {
        if (Next(member) is not { } target)
        {
            return member.Origin == Origin.Register || (member.Origin == Origin.Application && member.Device.Template.IsModel)
                ? null
                : Messages.NoRegisterToWrite(member.Name);
        }

        if (!target.IsWritable && !target.Spec.IsBroken)
            return Messages.TargetIsReadOnly(member.Name, target.Name);
        if (target.Shape is { } shape && (shape.Length != member.Shape!.Length || shape.Type == DataType.String != (member.Shape.Type == DataType.String)))
            return Messages.TargetHasOtherShape(member.Name, member.Shape.ToString(), target.Name, shape.ToString());
        return From(target).Count() < LongestRoute ? null : Messages.EndlessWrites(member.Name, LongestRoute);
    }
}
