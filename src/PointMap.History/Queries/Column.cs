using PointMap.Runtime;

namespace PointMap.History.Queries;

/// <summary>One of the names that a query asks for, as some devices understand it: a metric, a point, an attribute or nothing.</summary>
internal sealed class Column
{
    public Column(string name, QueriedDevice[] devices, bool isInstant)
    {
        var found = devices
            .Select(queried => (Queried: queried, Member: Find(queried.Device.Info, name)))
            .Where(entry => entry.Member != default)
            .ToList();
        Name = name;
        Devices = [.. found.Select(entry => entry.Queried)];
        Format = ValueFormat.Plain;
        (Metric, Point) = found.FirstOrDefault().Member;
        if (found.Exists(entry => entry.Member.Point is { IsArray: true }))
        {
            throw new HistoryQueryException(
                $"'{name}' is an array, which has no single value for a period. Query a metric or a point that is computed from it.");
        }

        CombinationCheck.RequireSameMember(this);

        if (Metric is not null)
            Format = new ValueFormat(new PointInfo(name, Metric.Type, PointOrigin.Expression));
        if (Point is null)
            return;
        Member = new MemberName(Point.Name);
        var function = FunctionOf(Point.Aggregate, isInstant);
        Aggregate = IsAttribute(Point) ? null : new PointMetric(Point.Name, function).Aggregate;
        if (function is >= AggregateFunction.Min and <= AggregateFunction.Last || ((isInstant || Aggregate is null) && Devices.Length == 1))
            Format = new ValueFormat(Point);
    }

    public string Name { get; }

    /// <summary>Those that have it.</summary>
    public QueriedDevice[] Devices { get; }

    public MetricInfo? Metric { get; }

    public PointInfo? Point { get; }

    public MemberName? Member { get; }

    /// <summary>How a point's samples are summed up.</summary>
    public AggregateInfo? Aggregate { get; }

    public ValueFormat Format { get; }

    /// <summary>By name, and else by key.</summary>
    public static (MetricInfo? Metric, PointInfo? Point) Find(DeviceInfo info, string name)
    {
        if (info.FindMetric(name) is { } metric)
            return (metric, null);
        if (info.Find(name) is { } point)
            return (null, point);
        if (info.Metrics.FirstOrDefault(other => other.Key == name) is { } keyed)
            return (keyed, null);
        return (null, info.Points.FirstOrDefault(other => other.Key == name));
    }

    private static bool IsAttribute(PointInfo? point) => point?.Origin == PointOrigin.Attribute;

    /// <summary>At an instant a counter shows its reading, and several devices' readings add up.</summary>
    private static AggregateFunction FunctionOf(PointAggregate aggregate, bool isInstant) => aggregate switch
    {
        PointAggregate.Sum => AggregateFunction.Sum,
        PointAggregate.Min => AggregateFunction.Min,
        PointAggregate.Max => AggregateFunction.Max,
        PointAggregate.First => AggregateFunction.First,
        PointAggregate.Last => AggregateFunction.Last,
        PointAggregate.Increase => isInstant ? AggregateFunction.Sum : AggregateFunction.Increase,
        _ => AggregateFunction.Avg,
    };
}
