using System.ComponentModel;

namespace PointMap.Runtime;

/// <summary>A child's point that a parent's metric uses as one value for a period.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PointMetric
{
    public PointMetric(string name, AggregateFunction function)
    {
        var point = new MemberName(name);
        Name = name;
        Aggregate = new(function, new AggregateFeed(group: null, (_, row, _) => point.ValueIn(row), point) { IsBarePoint = true });
    }

    internal string Name { get; }

    internal AggregateInfo Aggregate { get; }
}
