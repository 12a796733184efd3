using System.ComponentModel;

namespace PointMap.Runtime;

/// <summary>One aggregate in a metric's expression, with a feed for each argument that ranges over rows.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class AggregateInfo(AggregateFunction function, params AggregateFeed[] feeds)
{
    /// <summary>Its result is text, which each window needs room for.</summary>
    public bool HoldsText { get; init; }

    internal AggregateFunction Function { get; } = function;

    internal AggregateFeed[] Feeds { get; } = feeds;

    /// <summary>Whether a period's result depends on rows from before it. Such an aggregate never ranges over children.</summary>
    internal bool CarriesOver => Function >= AggregateFunction.Earliest;
}

/// <summary>What one evaluation adds to an aggregate.</summary>
/// <param name="group">The children whose evaluations are the rows; null for the device's own.</param>
/// <param name="compute">Gives the value from the frame of the metric's device, for attributes, and the row.</param>
/// <param name="points">The points whose samples make rows. With none, each evaluation is one.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class AggregateFeed(string? group, Func<Frame, Frame, Scratch, Value> compute, params MemberName[] points)
{
    internal string? Group { get; } = group;

    internal MemberName[] Points { get; } = points;

    /// <summary>Whether the value is just that of the one point, so that a query may read it directly.</summary>
    internal bool IsBarePoint { get; init; }

    internal bool IsSampledIn(Frame row)
    {
        foreach (var name in Points)
        {
            if (name.PointIn(row.Device.Info) is { } point && row.HasSample(point.Index))
                return true;
        }

        return Points.Length == 0;
    }

    internal Value Compute(Frame owner, Frame row, Scratch scratch) => compute(owner, row, scratch.Reset());
}
