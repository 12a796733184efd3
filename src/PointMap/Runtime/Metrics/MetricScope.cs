using System.ComponentModel;

namespace PointMap.Runtime;

[EditorBrowsable(EditorBrowsableState.Never)]
public enum PeriodShift
{
    LastPeriod,
    SamePeriodLastMonth,
    SamePeriodLastYear,
}

/// <summary>
/// One or more devices over one period: all that a metric's generated code can ask for.
/// A live window is one kind of scope and a period of a query is another, so the same code serves both.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class MetricScope
{
    private (Value Result, Scratch? Scratch, long Generation)[] _memo = [];

    private protected MetricScope()
    {
    }

    /// <summary>The current frame of the first device, for its template, zone, source ID and node.</summary>
    public abstract Frame Frame { get; }

    /// <summary>What the clock reads: the end of the period, in UTC.</summary>
    public abstract long EndTicks { get; }

    /// <summary>An aggregate over values that are all at hand.</summary>
    public static Value Over(AggregateFunction function, ValueList values) => function switch
    {
        AggregateFunction.Min => Lists.Min(values),
        AggregateFunction.Max => Lists.Max(values),
        _ => default(Statistics).Result(function, values),
    };

    public Value Metric(Scratch scratch, MemberName name) =>
        name.MetricIn(Frame.Device.Info) is { } metric ? Compute(scratch, metric) : default;

    /// <summary>The result of one of a metric's <see cref="MetricInfo.Aggregates"/>, over its rows and some more values.</summary>
    public abstract Value Aggregate(MemberName metric, int ordinal, ValueList more);

    /// <summary>Over several devices, a number is their sum.</summary>
    public virtual Value Attribute(MemberName name) => name.ValueIn(Frame);

    /// <summary>The same devices over an earlier period; null if there is no such period.</summary>
    public abstract MetricScope? Shift(PeriodShift shift);

    /// <summary>A scope for each device.</summary>
    public virtual ValueList Members(Scratch scratch)
    {
        var members = scratch.NewList(1);
        members.Set(0, Value.OfObject(this));
        return members;
    }

    /// <summary>A scope for each of the devices' children in a group.</summary>
    public abstract ValueList Children(Scratch scratch, string group);

    /// <summary>The scope of just some of the <see cref="Members"/>; null if there are none.</summary>
    public virtual MetricScope? Only(ValueList members) => members.Count > 0 ? this : null;

    /// <summary>One scope for all the devices of several; null if there are none. Only a query can combine devices.</summary>
    public virtual MetricScope? Combine(ValueList scopes) => null;

    /// <summary>A point over the period. Only a query has the rows for it.</summary>
    public virtual Value Point(PointMetric point) => default;

    /// <summary>The result lives in the scratch memory, and is remembered until that is reset.</summary>
    internal virtual Value Compute(Scratch scratch, MetricInfo metric)
    {
        if (_memo.Length <= metric.Index)
            Array.Resize(ref _memo, Frame.Device.Info.Metrics.Count);
        if (_memo[metric.Index].Scratch != scratch || _memo[metric.Index].Generation != scratch.Generation)
            _memo[metric.Index] = (metric.Compute(this, scratch), scratch, scratch.Generation);
        return _memo[metric.Index].Result;
    }

    /// <summary>So that the first metric to be asked for allocates nothing.</summary>
    private protected void ReserveMemo(DeviceInfo info) => _memo = new (Value, Scratch?, long)[info.Metrics.Count];
}
