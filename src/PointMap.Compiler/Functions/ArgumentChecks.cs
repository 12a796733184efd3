using PointMap.Compiler.Bound;
using PointMap.Compiler.Diagnostics;
using PointMap.Shared;

namespace PointMap.Compiler.Functions;

/// <summary>Finds at build time the arguments for which a function could never have a value.</summary>
internal static class ArgumentChecks
{
    public static ArgumentFault? Date(BoundNode[] arguments) =>
        Literal(arguments, text => DateSyntax.Parse(text) is (_, true, false), Messages.NotAnIsoDate);

    public static ArgumentFault? Time(BoundNode[] arguments) =>
        Literal(arguments, text => DateSyntax.Parse(text) is (_, false, true), Messages.NotATimeOfDay);

    public static ArgumentFault? Instant(BoundNode[] arguments) =>
        Literal(arguments, text => InstantSyntax.Parse(text) is not null, Messages.NotAnInstant);

    /// <summary>Of a text, a pattern and a replacement.</summary>
    public static ArgumentFault? Replacement(BoundNode[] arguments)
    {
        if (arguments is not [_, BoundStatic { Text: { } pattern }, { Constant: string replacement }])
            return null;
        var lastGroup = ReplacementSyntax.LastGroup(RegexSyntax.Parse(pattern)!);
        return ReplacementSyntax.IsValid(replacement, lastGroup) ? null
            : new(2, Messages.BadReplacement(lastGroup));
    }

    public static ArgumentFault? LikeMoments(BoundNode[] arguments) => arguments[0].Type.SharesClockWith(arguments[1].Type) ? null
        : new(1, Messages.UnlikeMoments(arguments[0].Type.ToString(), arguments[1].Type.ToString()));

    private static ArgumentFault? Literal(BoundNode[] arguments, Func<string, bool> isValid, Func<string, Message> complaint) =>
        arguments[0].Constant is string text && !isValid(text) ? new(0, complaint(text)) : null;
}
