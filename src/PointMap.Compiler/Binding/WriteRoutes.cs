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
        if (spec.IsBroken || member.Shape is null || (spec.Expression is { Syntax: null } && member.CopyOf is null) || (spec.Control is not null && member.Control is null))
            return;
        if (member.Control is not null && !member.IsWritable)
            member.Report(Rule.ConflictingKeys, spec.Access!.Span, $"{member.QuotedName} has a 'control' for its writes, so its 'access' cannot be read.");
        else if (member.IsWritable && (spec.Control?.Span ?? spec.Access?.Span) is { } span && Problem(member) is { } problem)
            member.Report(Rule.NotWritable, span, problem);
    }

    private static MemberSymbol? Next(MemberSymbol member) => member.Control ?? member.CopyOf;

    private static string? Problem(MemberSymbol member)
    {
        if (Next(member) is not { } target)
        {
            return member.Origin == Origin.Register || (member.Origin == Origin.Application && member.Device.Template.IsModel)
                ? null
                : $"{member.QuotedName} has no register to write to: only 'map: X' can be written through. Name the point that takes its writes with 'control'.";
        }

        if (!target.IsWritable && !target.Spec.IsBroken)
            return $"{member.QuotedName} writes to {target.QuotedName}, which is read-only. Give that one 'access: readWrite'.";
        if (target.Shape is { } shape && (shape.Length != member.Shape!.Length || shape.Type == DataType.String != (member.Shape.Type == DataType.String)))
            return $"{member.QuotedName} is {member.Shape}, and cannot write to {target.QuotedName}, which is {shape}.";
        var steps = 0;
        for (var next = target; next is not null && steps < LongestRoute; next = Next(next))
            steps++;
        return steps < LongestRoute ? null : $"The writes of {member.QuotedName} go in a circle, or through more than {LongestRoute} points, and never reach a register.";
    }
}
