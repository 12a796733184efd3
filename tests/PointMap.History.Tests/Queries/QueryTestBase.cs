using Microsoft.Extensions.Time.Testing;

namespace PointMap.History.Tests.Queries;

public abstract class QueryTestBase : IDisposable
{
    protected QueryTestBase() => Store = HistoryStore.CreateTemporary(Manual with { TimeProvider = Time });

    protected FakeTimeProvider Time { get; } = new(Utc("2026-12-01"));

    protected HistoryStore Store { get; }

    public void Dispose()
    {
        Store.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static HistoryQuery Ask(IDevice[] devices, string metrics, string group, string? from = null, string? to = null) => new()
    {
        Devices = devices,
        Metrics = metrics.Split(' '),
        TimeGroup = TimeGroups.Find(group)!.Value,
        From = from is null ? null : Local(from),
        To = (to ?? from) is { } end ? Local(end) : null,
    };

    /// <summary>Each row as <c>period = value value</c>, with a dash for no value.</summary>
    protected string[] Rows(HistoryQuery query) =>
        [.. Store.Query(query).Select(row => $"{row.Period} = {string.Join(' ', row.Values.Select(value => value.HasValue ? value.ToString() : "-"))}")];

    protected string Row(HistoryQuery query) => Assert.Single(Rows(query)).Split(" = ")[1];
}
