namespace PointMap.History;

/// <summary>A question for <see cref="HistoryStore.Query"/>.</summary>
public sealed record HistoryQuery
{
    /// <summary>The devices. Each gives its source ID, template, zone, attributes and children; it need not have been evaluated.</summary>
    public required IReadOnlyList<IDevice> Devices { get; init; }

    /// <summary>The names or keys of metrics, points and attributes. A point is summed up by its <c>aggregate</c>.</summary>
    public required IReadOnlyList<string> Metrics { get; init; }

    /// <summary>The periods.</summary>
    public required TimeGroup TimeGroup { get; init; }

    /// <summary>A time in the first period, on the device's wall clock; or in UTC, if its kind says so.</summary>
    public DateTime? From { get; init; }

    /// <summary>A time in the last period, as <see cref="From"/>. For days and coarser groups, the range ends with this day.</summary>
    public DateTime? To { get; init; }

    /// <summary>Whether to give one row a period for all the devices together. They must define each name alike, and in one unit.</summary>
    public bool Combine { get; init; }

    /// <summary>A query that would give more rows than this is refused. By default, a million.</summary>
    public int MaxRows { get; init; } = 1_000_000;
}
