namespace PointMap.History;

/// <summary>A stretch of the log's durable entries.</summary>
public sealed class HistoryBatch
{
    private readonly long _start;

    internal HistoryBatch(IReadOnlyList<HistoryEntry> entries, long after, long start, long end, HistoryException? readError) =>
        (Entries, Dropped, _start, End, ReadError) = (entries, start - after, start, end, readError);

    /// <summary>The entries, in order. None if the reader has caught up once it is at <see cref="End"/>.</summary>
    public IReadOnlyList<HistoryEntry> Entries { get; }

    /// <summary>How many entries before these were asked for, but had been dropped by retention.</summary>
    public long Dropped { get; }

    /// <summary>How many entries through <see cref="End"/> are left out because they are damaged in the file.</summary>
    public long Damaged => DamagedIn(_start, End);

    /// <summary>What is wrong with the first <see cref="Damaged"/> entries; null if there are none.</summary>
    public HistoryException? ReadError { get; }

    /// <summary>The position to read on from, or to move a cursor to once the entries are delivered.</summary>
    public long End { get; }

    internal long DamagedIn(long after, long through) =>
        Math.Max(0, Math.Min(through, End) - Math.Max(after, _start)) - Entries.Count(
            entry => entry.Position > after && entry.Position <= through);
}
