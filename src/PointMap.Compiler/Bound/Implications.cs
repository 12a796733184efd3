using PointMap.Compiler.Symbols;

namespace PointMap.Compiler.Bound;

/// <summary>Which slots a condition shows to be Good, so that its branch need not test them again.</summary>
internal static class Implications
{
    public static IEnumerable<Slot> GoodIfTrue(BoundNode condition) => condition switch
    {
        BoundHasValue test => GoodIfPresent(test.Operand),
        BoundCoalesce { Items: [var first, { Constant: false }] } => GoodIfTrue(first),
        BoundConditional { Branches: [var (when, then)], Otherwise.Constant: false } => GoodIfTrue(when).Concat(GoodIfTrue(then)),
        _ => GoodIfPresent(condition),
    };

    private static IEnumerable<Slot> GoodIfPresent(BoundNode node) => node switch
    {
        BoundSlot read => [read.Slot],
        BoundCall call => call.Arguments.Where((_, i) => !call.Operation.AcceptsNull(i)).SelectMany(GoodIfPresent),
        _ => [],
    };
}
