using PointMap.Compiler.Bound;
using PointMap.Compiler.Diagnostics;
using PointMap.Shared;

namespace PointMap.Compiler.Functions;

/// <summary>Finds at build time the arguments for which a function could never have a value.</summary>
internal static class ArgumentChecks
{
    public static ArgumentFault? Date(BoundNode[] arguments) =>
        Literal(arguments, text => DateSyntax.Parse(text) is (_, true, false), "a date, such as '2024-11-21'");

    public static ArgumentFault? Time(BoundNode[] arguments) =>
        Literal(arguments, text => DateSyntax.Parse(text) is (_, false, true), "a time of day, such as '13:45' or '13:45:30'");

    public static ArgumentFault? Instant(BoundNode[] arguments) =>
        Literal(arguments, text => InstantSyntax.Parse(text) is not null, "an instant, such as '2024-11-21T13:45:00+13:00'");

    /// <summary>Of a text, a pattern and a replacement.</summary>
    public static ArgumentFault? Replacement(BoundNode[] arguments)
    {
        if (arguments is not [_, BoundStatic { Text: { } pattern }, { Constant: string replacement }])
            return null;
        var lastGroup = ReplacementSyntax.LastGroup(RegexSyntax.Parse(pattern)!);
        return ReplacementSyntax.IsValid(replacement, lastGroup) ? null
            : new(2, Rule.InvalidLiteral, $"In this replacement, '$' must be followed by a group's number from 0 to {lastGroup}. For the sign itself, write \\$.");
    }

    public static ArgumentFault? LikeMoments(BoundNode[] arguments) => arguments[0].Type.SharesClockWith(arguments[1].Type) ? null
        : new(1, Rule.TypeMismatch, $"There is no distance from {arguments[0].Type} to {arguments[1].Type}. Place a wall clock's time in a zone with dateTz(t, zone).");

    private static ArgumentFault? Literal(BoundNode[] arguments, Func<string, bool> isValid, string expected) =>
        arguments[0].Constant is string text && !isValid(text) ? new(0, Rule.InvalidLiteral, $"{Wording.Quote(text)} is not {expected}.") : null;
}
