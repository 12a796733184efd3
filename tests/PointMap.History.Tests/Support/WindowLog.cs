namespace PointMap.History.Tests.Support;

/// <summary>Every window that some devices report.</summary>
internal sealed class WindowLog
{
    public WindowLog(params Device[] devices) => Array.ForEach(devices, Watch);

    public List<Report> Reports { get; } = [];

    /// <summary>The last word on each value.</summary>
    public Dictionary<(string Source, DateTimeOffset End, string Metric), PointValue> Final { get; } = [];

    public double? this[string metric, DateTimeOffset end, string? source = null] =>
        Final.Single(entry => entry.Key.Metric == metric && entry.Key.End == end && (source is null || entry.Key.Source == source)).Value.Real;

    public IEnumerable<Report> Of(string metric) => Reports.Where(report => report.Values.ContainsKey(metric));

    public void Watch(Device device) => device.WindowClosed += window =>
    {
        var values = window.Metrics.ToDictionary(metric => metric.Name, metric => window.GetValue(metric) is { Kind: PointValueKind.Text } text ? text.ToString() : window.GetValue(metric));
        Reports.Add(new Report(device.SourceId, window.Start, window.End, window.IsRevision, values));
        foreach (var (metric, value) in values)
            Final[(device.SourceId, window.End, metric)] = value;
    };

    public void AssertSameAs(WindowLog expected)
    {
        Assert.NotEmpty(expected.Final);
        Assert.Equal(expected.Final.Keys.Order(), Final.Keys.Order());
        foreach (var (key, value) in expected.Final)
        {
            Assert.Equal(value.Text.ToString(), Final[key].Text.ToString());
            Reference.AssertClose(value.Real, Final[key].Real, key);
        }
    }

    public sealed record Report(string Source, DateTimeOffset Start, DateTimeOffset End, bool IsRevision, Dictionary<string, PointValue> Values);
}
