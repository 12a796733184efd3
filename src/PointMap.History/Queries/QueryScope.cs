using PointMap.Runtime;

namespace PointMap.History.Queries;

/// <summary>Some devices in a query. Every way of choosing their rows shares this: members, children and attributes.</summary>
internal abstract class QueryScope(Subject[] subjects) : MetricScope
{
    private readonly Dictionary<string, QueryScope[]> _children = [];
    private readonly bool _mixesTemplates = Array.Exists(subjects, subject => subject.Device.Info != subjects[0].Device.Info);
    private QueryScope[]? _members;

    public override Frame Frame => subjects[0].Device.CurrentFrame;

    protected Subject[] Subjects => subjects;

    private QueryScope[] MemberScopes => _members ??= subjects.Length == 1 ? [this] : Array.ConvertAll(subjects, subject => Over([subject]));

    /// <summary>The column's value, which no longer depends on any working memory. The scope's subjects must be the column's.</summary>
    public PointValue Evaluate(Column column, Scratch scratch) => Detach(
        column.Metric is { } metric ? Compute(scratch, metric)
        : column.Aggregate is { } aggregate ? Gather([.. subjects.SelectMany(subject => subject.NeedsOf(aggregate))], default)
        : Attribute(column.Member!));

    public static PointValue Detach(Value value) => value.ToPointValue() is { Kind: PointValueKind.Text } text ? text.ToString() : value.ToPointValue();

    public override Value Aggregate(MemberName metric, int ordinal, ValueList more)
    {
        if (metric.MetricIn(Frame.Device.Info) is not { } lead)
            return default;
        if (_mixesTemplates)
        {
            Likeness.RequireSameMetric(lead.Name, subjects);
            foreach (var point in lead.Aggregates[ordinal].Feeds.Where(feed => feed.Group is null).SelectMany(feed => feed.Points))
                Likeness.RequireSameValues(point.Name, subjects);
        }

        List<(Subject, Need)> needs = [];
        foreach (var subject in subjects)
        {
            if (metric.MetricIn(subject.Device.Info) is { } own)
                needs.AddRange(subject.NeedsOf(own.Aggregates[ordinal]));
        }

        return needs.Count > 0 ? Gather(needs, more) : Accumulator.For(lead.Aggregates[ordinal].Function).Result(EndTicks, more);
    }

    public override Value Attribute(MemberName name)
    {
        if (_mixesTemplates)
            Likeness.RequireSameValues(name.Name, subjects);
        var values = subjects.Select(subject => name.ValueIn(subject.Device.CurrentFrame)).Where(value => value.HasValue).ToArray();
        return values.Length > 1 && Array.TrueForAll(values, value => value.IsNumber) ? Over(AggregateFunction.Sum, new ValueList(values, 0, values.Length)) : values.FirstOrDefault();
    }

    public override ValueList Members(Scratch scratch) => AsList(scratch, MemberScopes);

    public override ValueList Children(Scratch scratch, string group)
    {
        if (!_children.TryGetValue(group, out var children))
            children = _children[group] = [.. subjects.SelectMany(subject => subject.ChildrenIn(group)).Select(child => Over([child]))];
        return AsList(scratch, children);
    }

    public override MetricScope? Only(ValueList members) => members.Count == subjects.Length ? this : Combine(members);

    public override MetricScope? Combine(ValueList scopes) =>
        scopes.Count == 0 ? null : Over([.. scopes.Span.ToArray().SelectMany(scope => scope.As<QueryScope>()!.Subjects)]);

    public override Value Point(PointMetric point) => Gather([.. subjects.SelectMany(subject => subject.NeedsOf(point.Aggregate))], default);

    internal override Value Compute(Scratch scratch, MetricInfo metric)
    {
        if (_mixesTemplates)
            Likeness.RequireSameMetric(metric.Name, subjects);
        return base.Compute(scratch, metric);
    }

    /// <summary>The same choice of rows for other devices.</summary>
    protected abstract QueryScope Over(Subject[] others);

    /// <summary>A device's part of an aggregate, and the time until which its last value holds; null if it has none.</summary>
    protected abstract (Accumulator Accumulator, long End)? PartOf(Subject rows, Need need);

    private static ValueList AsList(Scratch scratch, QueryScope[] scopes)
    {
        var list = scratch.NewList(scopes.Length);
        for (var i = 0; i < scopes.Length; i++)
            list.Set(i, Value.OfObject(scopes[i]));
        return list;
    }

    private Value Gather(List<(Subject Rows, Need Need)> needs, ValueList more)
    {
        var (all, latestEnd) = (Accumulator.For(needs[0].Need.Aggregate.Function), 0L);
        foreach (var (rows, need) in needs)
        {
            if (PartOf(rows, need) is not var (accumulator, end))
                continue;
            all.Merge(accumulator, end);
            latestEnd = Math.Max(latestEnd, end);
        }

        return all.Result(latestEnd, more);
    }
}
