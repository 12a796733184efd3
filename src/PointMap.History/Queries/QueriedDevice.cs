using PointMap.Runtime;

namespace PointMap.History.Queries;

/// <summary>An aggregate that takes a device's rows: for its own metric, or for its parent's as a child in a group.</summary>
internal readonly record struct AggregateRequest(AggregateInfo Aggregate, string? Group, Frame Owner)
{
    public AggregateFeed[] Feeds => Group is var group ? Array.FindAll(Aggregate.Feeds, feed => feed.Group == group) : [];
}

/// <summary>A device in a query: a copy of it and of its children, and what is being gathered from its rows.</summary>
internal sealed class QueriedDevice
{
    private readonly Dictionary<string, QueriedDevice[]> _children;
    private readonly HashSet<MetricInfo> _expected = [];

    /// <summary>Call it under the live device's lock.</summary>
    public QueriedDevice(DeviceState live, NodeState node)
    {
        Device = DeviceCopy.Of(live);
        Device.Owner = node;
        LatestTicks = Math.Max(live.Windows.LatestTicks, live.CurrentFrame.Ticks);
        var reported = live.Windows.Tracks.Select(track => track.Latest).Where(window => window.End != default);
        LatestWindows = [.. reported.Select(window => window.Clone())];
        _children = live.Info.Children.ToDictionary(
            entry => entry.Group,
            entry => Array.ConvertAll(live.ChildrenIn(entry.Group), child => new QueriedDevice(child, node)));
    }

    public DeviceState Device { get; }

    /// <summary>When the live device was last evaluated; 0 if it never was.</summary>
    public long LatestTicks { get; }

    public MetricWindow[] LatestWindows { get; }

    /// <summary>What is known to be needed, so that one pass over the rows gathers it all.</summary>
    public HashSet<AggregateRequest> Requests { get; } = [];

    /// <summary>One for each chain of shifts, since each moves forward through its own stretch of time.</summary>
    public Dictionary<long, PeriodAggregator> Aggregators { get; } = [];

    public IEnumerable<QueriedDevice> Family => _children.Values.SelectMany(group => group).SelectMany(child => child.Family).Prepend(this);

    public QueriedDevice[] ChildrenIn(string group) => _children.GetValueOrDefault(group) ?? [];

    /// <summary>The devices whose rows one of this device's aggregates takes.</summary>
    public IEnumerable<(QueriedDevice Rows, AggregateRequest Request)> RequestsOf(AggregateInfo aggregate) =>
        from feedGroup in aggregate.Feeds.Select(feed => feed.Group).Distinct()
        from rows in feedGroup is null ? [this] : ChildrenIn(feedGroup)
        select (rows, new AggregateRequest(aggregate, feedGroup, Device.CurrentFrame));

    public void Expect(AggregateInfo aggregate)
    {
        foreach (var (rows, request) in RequestsOf(aggregate))
            rows.Requests.Add(request);
    }

    /// <summary>Notes the aggregates of a metric and of all that it is computed from. Any other name needs nothing.</summary>
    public void Expect(string name)
    {
        if (Device.Info.FindMetric(name) is not { } metric || !_expected.Add(metric))
            return;
        foreach (var aggregate in metric.Aggregates)
            Expect(aggregate);
        foreach (var input in metric.Inputs)
            Expect(input);
        foreach (var (group, input) in metric.ChildInputs)
            Array.ForEach(ChildrenIn(group), child => child.Expect(input));
        foreach (var (group, point) in metric.ChildPoints)
            Array.ForEach(ChildrenIn(group), child => child.Expect(point.Aggregate));
    }
}
