namespace PointMap.DataService;

/// <summary>The settings of the data service.</summary>
public sealed record DataServiceOptions
{
    /// <summary>The route under which the four APIs lie. By default, <c>/data-service</c>.</summary>
    public string Prefix { get; init; } = "/data-service";

    /// <summary>The only <c>orgId</c> that is served. By default, any is. It is a name, not a secret.</summary>
    public string? OrgId { get; init; }

    /// <summary>
    /// The most rows that one request may have in memory, before paging; by default, 100,000. With more than ten values a row, it
    /// is fewer in proportion.
    /// </summary>
    public int MaxRows { get; init; } = 100_000;

    /// <summary>The most evaluations that one Records request may look through. By default, five million.</summary>
    public int MaxScannedRecords { get; init; } = 5_000_000;

    internal int MaxRowsOf(int values) => (int)Math.Max(1, MaxRows * 10L / Math.Max(10, values));
}
