using System.Reflection;

namespace PointMap.Compiler.Diagnostics;

/// <summary>
/// A kind of mistake. Errors stop a point from compiling and have ids below 100; warnings do not.
/// The docs' list, the analyzer's descriptors and <c>pointmap explain</c> all come from these.
/// </summary>
internal sealed partial class Rule(int number, string title)
{
    /// <summary>In the order of their numbers.</summary>
    public static IReadOnlyList<Rule> All => field ??=
    [
        .. typeof(Rule).GetFields(BindingFlags.Public | BindingFlags.Static)
            .Select(declared => (Rule)declared.GetValue(null))
            .OrderBy(rule => rule.Number),
    ];

    public int Number { get; } = number;

    public string Title { get; } = title;

    /// <summary>In Markdown, without links, as <see cref="Cure"/> is too.</summary>
    public string Cause { get; private init; } = "";

    public string Cure { get; private init; } = "";

    /// <summary>The page of the docs that says more, if one does.</summary>
    public string? Page { get; private init; }

    public string Id => $"PMAP{Number:000}";

    public bool IsError => Number < 100;

    public static Rule? Find(string id) => All.FirstOrDefault(rule => rule.Id.Equals(id, StringComparison.OrdinalIgnoreCase));

    public override string ToString() => Id;
}
