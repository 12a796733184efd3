using PointMap.History.Format;

namespace PointMap.History.Storage;

/// <summary>A block in the file, or a loose entry, which brings its data along.</summary>
internal readonly record struct BlockHeader(long First, Series Series, long MinTicks, long MaxTicks, byte[]? Data);

/// <summary>The log at one moment, for one thread.</summary>
internal sealed class Snapshot
{
    private readonly Catalog _catalog;
    private readonly LooseEntry[] _queued;
    private readonly Dictionary<Series, List<LooseEntry>> _loose = [];

    private Snapshot(Database database, Catalog catalog, LooseEntry[] queued)
    {
        (Database, _catalog, _queued) = (database, catalog, queued);
        (DurablePosition, DroppedPosition) = (Schema.DurablePosition(database), Schema.DroppedPosition(database));
        catalog.Refresh(database);
    }

    public Database Database { get; }

    public long DurablePosition { get; }

    public long DroppedPosition { get; }

    public static T Take<T>(Database database, Catalog catalog, LooseEntry[] queued, Func<Snapshot, T> work) =>
        database.InTransaction(writes: false, () => work(new Snapshot(database, catalog, queued)));

    public Series SeriesOf(long id) => _catalog.Find(id) ?? throw Database.Damaged($"series {id} is missing");

    /// <summary>A source's windows of one grid, or its evaluations.</summary>
    public IEnumerable<Series> SeriesOf(string source, Runtime.WindowGrid? window = null) => _catalog.Of(source).Where(series => series.Layout.Window == window);

    public List<LooseEntry> ReadTail(string condition, params object[] arguments) => Database.List(
        $"SELECT position, series, time, data FROM tail WHERE {condition} ORDER BY position",
        row =>
        {
            var entry = new LooseEntry(row.GetInt64(0), SeriesOf(row.GetInt64(1)), row.GetInt64(2), row.GetFieldValue<byte[]>(3));
            return Checksum.IsIntact(entry.Data, entry.Series.Id) ? entry : throw Database.Damaged($"entry {entry.Position} fails its checksum");
        },
        arguments);

    /// <summary>A series' entries in the tail and in the queue.</summary>
    public List<LooseEntry> LooseOf(Series series) => _loose.TryGetValue(series, out var loose)
        ? loose
        : _loose[series] = [.. ReadTail("series = ?1", series.Id), .. _queued.Where(entry => entry.Position > DurablePosition && entry.Series.Id == series.Id)];

    /// <summary>Adds an entry that was queued after the snapshot was taken.</summary>
    public void Include(LooseEntry entry) => LooseOf(entry.Series).Add(entry);

    /// <summary>All that may hold a series' rows from one time until before another.</summary>
    public IEnumerable<BlockHeader> HeadersOf(Series series, long from, long until) => Database
        .List(
            "SELECT first, min_time, max_time FROM blocks WHERE series = ?1 AND max_time >= ?2 AND min_time < ?3",
            row => new BlockHeader(row.GetInt64(0), series, row.GetInt64(1), row.GetInt64(2), null),
            series.Id, from, until)
        .Concat(LooseOf(series).Where(entry => entry.Ticks >= from && entry.Ticks < until).Select(HeaderOf));

    /// <summary>All of a series, from what was appended last.</summary>
    public IEnumerable<BlockHeader> LatestHeadersOf(Series series)
    {
        foreach (var entry in Enumerable.Reverse(LooseOf(series)))
            yield return HeaderOf(entry);
        foreach (var header in HeadersOf(series, 0, long.MaxValue).Where(header => header.Data is null).OrderByDescending(header => header.First))
            yield return header;
    }

    /// <summary>The times that a series covers before some time, each with the range of one column's readings if that is on record.</summary>
    public IEnumerable<(long MinTicks, long MaxTicks, CounterRange Range)> RangesOf(Series series, int column, long before)
    {
        var counter = Array.IndexOf(series.Layout.Counters, column);
        return Database
            .List(
                "SELECT min_time, max_time, ranges FROM blocks WHERE series = ?1 AND min_time < ?2",
                row => (row.GetInt64(0), row.GetInt64(1), counter < 0 ? CounterRange.Unknown : CounterRange.Decode(row.GetFieldValue<byte[]>(2), counter, series.Id)),
                series.Id, before)
            .Concat(LooseOf(series).Where(entry => entry.Ticks < before).Select(entry => (entry.Ticks, entry.Ticks, CounterRange.Unknown)));
    }

    /// <summary>Reads a block into a buffer, which grows if it must.</summary>
    public ReadOnlyMemory<byte> ReadBlock(long first, Series series, ref byte[] buffer)
    {
        var length = Database.ReadBlob("blocks", "data", first, ref buffer);
        return Checksum.IsIntact(buffer.AsSpan(0, length), series.Id)
            ? buffer.AsMemory(0, length)
            : throw Database.Damaged($"the block of '{series.Source}' that starts at entry {first} fails its checksum");
    }

    private static BlockHeader HeaderOf(LooseEntry entry) => new(entry.Position, entry.Series, entry.Ticks, entry.Ticks, entry.Data);
}
