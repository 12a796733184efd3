namespace PointMap.History;

/// <summary>The spellings of <see cref="TimeGroup"/>.</summary>
public static class TimeGroups
{
    private static readonly string[] Spellings = ["RAW", "1m", "5m", "10m", "15m", "30m", "H", "D", "W", "M", "Q", "Y", "T", "L"];

    /// <summary>The spelling of each group, in the enum's order.</summary>
    public static IReadOnlyList<string> Names { get; } = Spellings.AsReadOnly();

    /// <summary>The group with this case-sensitive spelling, such as <c>15m</c> or <c>D</c>; or null.</summary>
    public static TimeGroup? Find(string name) =>
        name == "60m" ? TimeGroup.Hour : Array.IndexOf(Spellings, name) is >= 0 and var at ? (TimeGroup)at : null;
}
