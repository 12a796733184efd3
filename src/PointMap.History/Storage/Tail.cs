using PointMap.History.Format;

namespace PointMap.History.Storage;

/// <summary>An entry on its own, as a block of one row: in the queue, or in the file's tail.</summary>
internal sealed record LooseEntry(long Position, Series Series, long Ticks, byte[] Data);

/// <summary>Reads the file's newest entries, which are not yet packed.</summary>
internal static class Tail
{
    /// <summary>The entries that meet an SQL condition, in order. Those that cannot be read are told apart.</summary>
    public static (List<LooseEntry> Intact, List<(long Position, string Finding)> Damaged) Read(
        Database database, Catalog catalog, string condition, params object[] arguments)
    {
        List<LooseEntry> intact = [];
        List<(long, string)> damaged = [];
        var rows = database.List(
            $"SELECT position, series, data FROM tail WHERE {condition} ORDER BY position", row =>
                (row.GetInt64(0), row.GetInt64(1), row.GetFieldValue<byte[]>(2)), arguments);
        foreach (var (position, id, data) in rows)
        {
            // No checksum covers the table's own columns, so the position is compared and the time is taken from the data.
            if (catalog.Find(id) is not { } series)
                damaged.Add((position, $"series {id} of entry {position} is missing"));
            else if (Checksum.IsIntact(data, id) && BlockReader.PeekFirst(data) is var (stored, ticks) && stored == position)
                intact.Add(new LooseEntry(position, series, ticks, data));
            else
                damaged.Add((position, $"entry {position} fails its checksum"));
        }

        return (intact, damaged);
    }
}
