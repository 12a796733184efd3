using PointMap.History.Format;

namespace PointMap.History.Storage;

/// <summary>Reads entries in the order of their positions.</summary>
internal static class LogReader
{
    public static HistoryBatch Read(Snapshot snapshot, long after, int maxEntries)
    {
        var start = Math.Max(after, snapshot.DroppedPosition);
        var entries = new HistoryEntry[Math.Clamp(snapshot.DurablePosition - start, 0, maxEntries)];
        var end = start + entries.Length;
        var buffer = Array.Empty<byte>();
        var blocks = start >= Schema.Get(snapshot.Database, Schema.Packed) ? [] : snapshot.Database.List(
            "SELECT first, series FROM blocks WHERE first > ?1 AND first <= ?3 AND last > ?2", row => (row.GetInt64(0), snapshot.SeriesOf(row.GetInt64(1))), start - Schema.BlockSpan, start, end);
        foreach (var (first, series) in blocks)
            Collect(series, snapshot.ReadBlock(first, series, ref buffer));
        foreach (var entry in snapshot.ReadTail("position > ?1 AND position <= ?2", start, end))
            Collect(entry.Series, entry.Data);
        return Array.IndexOf(entries, null) is >= 0 and var gap
            ? throw snapshot.Database.Damaged($"entry {start + gap + 1} is missing")
            : new HistoryBatch(entries, start - after, end);

        void Collect(Series series, ReadOnlyMemory<byte> block)
        {
            for (var reader = new BlockReader(series.Layout).Open(block); reader.MoveNext();)
            {
                if (reader.Row.Position > start && reader.Row.Position <= end)
                    entries[reader.Row.Position - start - 1] = new HistoryEntry(series, reader.Row);
            }
        }
    }
}
