using PointMap.Runtime;

namespace PointMap.History.Queries;

/// <summary>Some devices in a query. Every way of choosing their rows shares this: members, children and attributes.</summary>
internal abstract class QueryScope(QueriedDevice[] devices) : MetricScope
{
    private readonly Dictionary<string, QueryScope[]> _children = [];
    private readonly bool _mixesTemplates = Array.Exists(devices, queried => queried.Device.Info != devices[0].Device.Info);
    private QueryScope[]? _members;

    public override Frame Frame => devices[0].Device.CurrentFrame;

    protected QueriedDevice[] Devices => devices;

    private QueryScope[] MemberScopes => _members ??= devices.Length == 1 ? [this] : Array.ConvertAll(devices, queried => Over([queried]));

    /// <summary>The column's value, which no longer depends on any working memory. The scope's devices must be the column's.</summary>
    public PointValue Evaluate(Column column, Scratch scratch) => Detach(column switch
    {
        { Metric: { } metric } => Compute(scratch, metric),
        { Aggregate: { } aggregate } => Gather([.. devices.SelectMany(queried => queried.RequestsOf(aggregate))], default),
        _ => Attribute(column.Member!),
    });

    public static PointValue Detach(Value value) =>
        value.ToPointValue() is { Kind: PointValueKind.Text } text ? text.ToString() : value.ToPointValue();

    public override Value Aggregate(MemberName metric, int ordinal, ValueList more)
    {
        if (metric.MetricIn(Frame.Device.Info) is not { } lead)
            return default;
        if (_mixesTemplates)
        {
            CombinationCheck.RequireSameMetric(lead.Name, devices);
            foreach (var point in lead.Aggregates[ordinal].Feeds.Where(feed => feed.Group is null).SelectMany(feed => feed.Points))
                CombinationCheck.RequireSameValues(point.Name, devices);
        }

        List<(QueriedDevice, AggregateRequest)> requests = [];
        foreach (var queried in devices)
        {
            if (metric.MetricIn(queried.Device.Info) is { } own)
                requests.AddRange(queried.RequestsOf(own.Aggregates[ordinal]));
        }

        return requests.Count > 0 ? Gather(requests, more) : Accumulator.For(lead.Aggregates[ordinal].Function).Result(EndTicks, more);
    }

    public override Value Attribute(MemberName name)
    {
        if (_mixesTemplates)
            CombinationCheck.RequireSameValues(name.Name, devices);
        var values = devices.Select(queried => name.ValueIn(queried.Device.CurrentFrame)).Where(value => value.HasValue).ToArray();
        return values.Length > 1 && Array.TrueForAll(values, value => value.IsNumber)
            ? Over(AggregateFunction.Sum, new ValueList(values, 0, values.Length))
            : values.FirstOrDefault();
    }

    public override ValueList Members(Scratch scratch) => AsList(scratch, MemberScopes);

    public override ValueList Children(Scratch scratch, string group)
    {
        if (!_children.TryGetValue(group, out var children))
            children = _children[group] = [.. devices.SelectMany(queried => queried.ChildrenIn(group)).Select(child => Over([child]))];
        return AsList(scratch, children);
    }

    public override MetricScope? Only(ValueList members) => members.Count == devices.Length ? this : Combine(members);

    public override MetricScope? Combine(ValueList scopes) =>
        scopes.Count == 0 ? null : Over([.. scopes.Span.ToArray().SelectMany(scope => scope.As<QueryScope>()!.Devices)]);

    public override Value Point(PointMetric point) =>
        Gather([.. devices.SelectMany(device => device.RequestsOf(point.Aggregate))], default);

    internal override Value Compute(Scratch scratch, MetricInfo metric)
    {
        if (_mixesTemplates)
            CombinationCheck.RequireSameMetric(metric.Name, devices);
        return base.Compute(scratch, metric);
    }

    /// <summary>The same choice of rows for other devices.</summary>
    protected abstract QueryScope Over(QueriedDevice[] others);

    /// <summary>A device's part of an aggregate, and the time until which its last value holds; null if it has none.</summary>
    protected abstract (Accumulator Accumulator, long End)? PartOf(QueriedDevice rows, AggregateRequest request);

    private static ValueList AsList(Scratch scratch, QueryScope[] scopes)
    {
        var list = scratch.NewList(scopes.Length);
        for (var i = 0; i < scopes.Length; i++)
            list.Set(i, Value.OfObject(scopes[i]));
        return list;
    }

    private Value Gather(List<(QueriedDevice Rows, AggregateRequest Request)> requests, ValueList more)
    {
        var all = Accumulator.For(requests[0].Request.Aggregate.Function);
        var latestEnd = 0L;
        foreach (var (rows, request) in requests)
        {
            if (PartOf(rows, request) is not var (accumulator, end))
                continue;
            all.Merge(accumulator, end);
            latestEnd = Math.Max(latestEnd, end);
        }

        return all.Result(latestEnd, more);
    }
}
