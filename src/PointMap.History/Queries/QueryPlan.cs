using PointMap.History.Storage;
using PointMap.Runtime;
using static System.FormattableString;

namespace PointMap.History.Queries;

/// <summary>A query that has been checked, with copies of its devices. Nothing has been read yet.</summary>
internal sealed class QueryPlan
{
    private const int FirstYear = 1000, LastYear = 9000;

    private readonly HistoryQuery _query;
    private readonly QueryRowBuilder[] _builders;

    public QueryPlan(HistoryQuery query)
    {
        _query = query;
        var devices = Array.ConvertAll(Check(query), device =>
        {
            lock (device.State.Gate)
                return new QueriedDevice(device.State, new NodeState { Info = device.State.Owner?.Info });
        });
        _builders = query.Combine
            ? [new QueryRowBuilder(query, devices)]
            : Array.ConvertAll(devices, queried => new QueryRowBuilder(query, [queried]));
        var hasPeriods = query.TimeGroup is not (TimeGroup.Raw or TimeGroup.Latest);
        if (hasPeriods && _builders.SelectMany(builder => builder.Calendar!.Periods).Skip(query.MaxRows).Any())
            throw TooLarge();
    }

    public List<QueryRow> Run(Snapshot snapshot, long now, CancellationToken cancellation)
    {
        List<QueryRow> rows = [];
        foreach (var row in _builders.SelectMany(builder => builder.Rows(snapshot, now, cancellation)))
            rows.Add(rows.Count < _query.MaxRows ? row : throw TooLarge());
        return rows;
    }

    private static Device[] Check(HistoryQuery query)
    {
        if (query.Devices is not { Count: > 0 } || query.Devices.Contains(null))
            throw new HistoryQueryException("The query needs at least one device, and none may be null.");
        if (query.Metrics is not { Count: > 0 } || query.Metrics.Contains(null))
            throw new HistoryQueryException("The query needs at least one metric, and none may be null.");
        if (!Enum.IsDefined(query.TimeGroup))
            throw new HistoryQueryException($"{query.TimeGroup} is not a time group.");
        if (query.TimeGroup != TimeGroup.Latest)
            CheckRange(query.From, query.To);

        Device[] devices = [.. query.Devices.Select(device => device.AsDevice())];
        if ((Repeated(devices.Select(device => device.SourceId)) ?? Repeated(query.Metrics)) is { } twice)
            throw new HistoryQueryException($"The query names '{twice}' twice.");
        var templates = devices.Select(device => device.Info).Distinct().ToList();
        if (query.Metrics.FirstOrDefault(name => templates.TrueForAll(info => Column.Find(info, name) == default)) is { } unknown)
        {
            var names = string.Join(" or ", templates);
            throw new HistoryQueryException($"'{unknown}' is not a metric, point or attribute of {names}. Names are case-sensitive.");
        }

        return devices;
    }

    private static void CheckRange(DateTime? from, DateTime? to)
    {
        if (from is not { } start || to is not { } end)
            throw new HistoryQueryException("The query needs a start and an end. Only the time group L does without.");
        if (start.Kind == DateTimeKind.Local || end.Kind == DateTimeKind.Local)
        {
            throw new HistoryQueryException(
                "The range is in this machine's local time. Give it on the device's wall clock (DateTimeKind.Unspecified) or in UTC.");
        }

        if (start.Kind != end.Kind)
            throw new HistoryQueryException("One end of the range is in UTC and the other is not.");
        if (start > end)
        {
            throw new HistoryQueryException(
                Invariant($"The range starts at {start:yyyy-MM-dd HH:mm:ss}, after its end at {end:yyyy-MM-dd HH:mm:ss}."));
        }

        if (start.Year < FirstYear || end.Year > LastYear)
            throw new HistoryQueryException($"The range must lie within the years {FirstYear} to {LastYear}.");
    }

    private static string? Repeated(IEnumerable<string> names) =>
        names.GroupBy(name => name, StringComparer.Ordinal).FirstOrDefault(same => same.Count() > 1)?.Key;

    private HistoryQueryException TooLarge() => new(
        Invariant($"The query would give more than {_query.MaxRows:N0} rows. ")
            + "Ask for a shorter range, a coarser time group or fewer devices.",
        isTooLarge: true);
}
