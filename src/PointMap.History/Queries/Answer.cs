using PointMap.History.Storage;
using PointMap.Runtime;

namespace PointMap.History.Queries;

/// <summary>The rows of one device, or of several combined.</summary>
internal sealed class Answer
{
    private readonly HistoryQuery _query;
    private readonly Subject[] _subjects;
    private readonly Column[] _columns;
    private readonly Scratch _scratch = new();

    public Answer(HistoryQuery query, Subject[] subjects)
    {
        (_query, _subjects) = (query, subjects);
        var isInstant = query.TimeGroup is TimeGroup.Raw or TimeGroup.Latest;
        _columns = [.. query.Metrics.Select(name => new Column(name, subjects, isInstant))];
        Calendar = query.TimeGroup == TimeGroup.Latest ? null : new Calendar(query.TimeGroup, query.From!.Value, query.To!.Value, Zone);
        foreach (var (column, subject) in _columns.SelectMany(column => column.Subjects, (column, subject) => (column, subject)))
        {
            if (column.Metric is { } metric)
                subject.Expect(metric.Name);
            else if (column.Aggregate is { } aggregate && !isInstant)
                subject.Expect(aggregate);
        }
    }

    public Calendar? Calendar { get; }

    private Zone Zone => _subjects[0].Device.Zone;

    private IEnumerable<Subject> Family => _subjects.SelectMany(subject => subject.Family);

    public IEnumerable<QueryRow> Rows(Snapshot snapshot, long now, CancellationToken cancellation)
    {
        var rows = Calendar is null ? Latest(new LatestSearch(snapshot, now))
            : _query.TimeGroup == TimeGroup.Raw ? Samples(new Timeline(snapshot, Calendar, now))
            : Periods(new Timeline(snapshot, Calendar, now));
        foreach (var row in rows)
        {
            cancellation.ThrowIfCancellationRequested();
            yield return row;
        }

        foreach (var subject in Family)
            subject.Tallies.Clear();
    }

    private IEnumerable<QueryRow> Periods(Timeline timeline) => timeline.Calendar.Periods.Select(period =>
    {
        var values = Evaluate(subjects => new PeriodScope(timeline, subjects, period), special: _ => null);
        return Row(timeline.Calendar.LabelOf(period), period.In(Zone).Start, values);
    });

    /// <summary>A row for each evaluation that sampled something asked for. Combined devices share a row where their times are equal.</summary>
    private IEnumerable<QueryRow> Samples(Timeline timeline)
    {
        var (from, until) = timeline.Calendar.Range.In(Zone);
        var samples = Array.ConvertAll(_columns, _ => new List<(long, PointValue)>());
        var readers = Family.Select(subject => (
            Subject: subject,
            Loader: DeviceCopy.NewRowLoader(subject.Device),
            Feeds: subject.Needs.SelectMany(need => need.Feeds).ToArray(),
            Points: Enumerable.Range(0, _columns.Length).Where(at => _columns[at].Aggregate is not null && _columns[at].Subjects.Contains(subject)).ToArray()))
            .Where(reader => reader.Feeds.Length + reader.Points.Length > 0)
            .ToArray();
        var rows = new MergedRows(readers.Select(reader => new RowStream(timeline.Snapshot, reader.Subject.Device.SourceId, from, until)));
        for (var hasSample = false; rows.Current is { Ticks: var ticks } row;)
        {
            var (_, loader, feeds, points) = readers[rows.Origin];
            loader.Load(row);
            hasSample |= Array.Exists(feeds, feed => feed.IsSampledIn(loader.Frame));
            foreach (var at in points.Where(at => _columns[at].Aggregate!.Feeds[0].IsSampledIn(loader.Frame)))
            {
                samples[at].Add((ticks, QueryScope.Detach(_columns[at].Member!.ValueIn(loader.Frame))));
                hasSample = true;
            }

            rows.Advance();
            if (!hasSample || (readers.Length > 1 && rows.Current?.Ticks == ticks))
                continue;
            var values = Evaluate(subjects => new PeriodScope(timeline, subjects, new(ticks, ticks + 1, IsDays: false)), at => Together(_columns[at], samples[at]));
            yield return Row(Calendar.LabelOf(ticks, Zone), ticks, values);
            Array.ForEach(samples, list => list.Clear());
            hasSample = false;
        }
    }

    private IEnumerable<QueryRow> Latest(LatestSearch search)
    {
        var values = Evaluate(subjects => new LatestScope(search, subjects, usesWindows: subjects.Length == 1), at => LatestSample(_columns[at], search));
        if (search.Ticks > 0)
            yield return Row(Calendar.LabelOf(search.Ticks, Zone), search.Ticks, values);
    }

    private static PointValue? LatestSample(Column column, LatestSearch search)
    {
        if (column.Aggregate is not { } aggregate)
            return null;
        List<(long, PointValue)> samples = [];
        var last = new AggregateInfo(AggregateFunction.Last, aggregate.Feeds);
        foreach (var (rows, need) in column.Subjects.SelectMany(subject => subject.NeedsOf(last)))
        {
            if (search.Find(rows, need) is { } ticks)
                samples.Add((ticks, QueryScope.Detach(new Tally(search.Snapshot, rows.Device, [need], reach: 0).Over(ticks, ticks + 1, need).Result(ticks))));
        }

        return Together(column, samples);
    }

    /// <summary>A point's samples from several devices as one value; null if the column is not a point.</summary>
    private static PointValue? Together(Column column, List<(long Ticks, PointValue Value)> samples)
    {
        if (column.Aggregate is null)
            return null;
        if (column.Subjects.Length == 1)
            return samples.LastOrDefault().Value;
        var all = Accumulator.For(column.Aggregate.Function);
        samples.ForEach(sample => all.Add(sample.Ticks, Value.From(sample.Value)));
        return QueryScope.Detach(all.Result(end: 0));
    }

    /// <summary>Columns that all the devices have share a scope, and so the metrics that they have in common.</summary>
    private PointValue[] Evaluate(Func<Subject[], QueryScope> scopeOf, Func<int, PointValue?> special)
    {
        var (shared, values) = (scopeOf(_subjects), new PointValue[_columns.Length]);
        _scratch.Reset();
        for (var at = 0; at < values.Length; at++)
        {
            if (_columns[at].Subjects is { Length: > 0 } subjects)
                values[at] = special(at) ?? (subjects.Length == _subjects.Length ? shared : scopeOf(subjects)).Evaluate(_columns[at], _scratch);
        }

        return values;
    }

    private QueryRow Row(string label, long start, PointValue[] values) => new(label, start, _query.Combine ? null : _subjects[0].Device.SourceId, _columns, values);
}
