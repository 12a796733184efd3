namespace PointMap.History.Storage;

/// <summary>Drops entries from the start of the log, never from its middle, so that a cursor's loss is an exact count.</summary>
internal sealed class Retention(Database database, HistoryOptions options)
{
    /// <summary>The latest time that the clock showed without having leapt there.</summary>
    private const string Clock = "clock";

    /// <summary>Where the clock landed when it leapt more than a year past that.</summary>
    private const string Leap = "leap";

    private const long Year = TimeSpan.TicksPerDay * 366;

    private const string Everything = """
        SELECT first, last, min_time, max_time, length(data) FROM blocks
        UNION ALL SELECT position, position, time, time, length(data) FROM tail ORDER BY 1
        """;

    private long _droppedPosition = Schema.DroppedPosition(database);
    private long _agedAt;

    public long DroppedPosition => Volatile.Read(ref _droppedPosition);

    /// <returns>Whether anything was dropped.</returns>
    public bool Apply(LogWriter writer, List<UnsentData> unsent)
    {
        var before = DroppedPosition;
        var now = options.TimeProvider.GetUtcNow().UtcTicks;
        if (options.MaxAge is { Ticks: var age } && Math.Abs(now - _agedAt) >= Math.Min(TimeSpan.TicksPerMinute, age / 10))
        {
            if (TrustedTime(now, age) is { } trusted)
                Drop(LastTooOld(now - age, trusted + Year), unsent);
            _agedAt = now;
        }

        while (options.MaxBytes is { } limit && UsedBytes() - limit is > 0 and var excess && DroppedPosition < writer.DurablePosition)
            Drop(LastOfOldest(excess) ?? writer.DurablePosition, unsent);
        if (DroppedPosition > before)
            writer.MeasureTail();
        if (options.MaxBytes is { } size && Pragma("freelist_count") > 0 && Pragma("page_count") * Pragma("page_size") > size)
            database.Each("PRAGMA incremental_vacuum", _ => true);
        return DroppedPosition > before;
    }

    private long Pragma(string name) => database.Number("PRAGMA " + name) ?? 0;

    private long UsedBytes() => (Pragma("page_count") - Pragma("freelist_count")) * Pragma("page_size");

    /// <summary>
    /// A clock that is wrong by years must not wipe the log, so after a leap nothing ages until it has run for the whole age.
    /// </summary>
    private long? TrustedTime(long now, long age) => database.InTransaction<long?>(writes: true, () =>
    {
        var trusted = Schema.Get(database, Clock);
        var leap = Schema.Get(database, Leap);
        if (trusted > 0 && now > trusted + Year)
        {
            if (now < leap || now - leap - Year > age)
                Schema.Set(database, Leap, leap = now);
            if (now - leap < age)
                return null;
        }

        if (now > trusted + TimeSpan.TicksPerHour)
        {
            Schema.Set(database, Clock, trusted = now);
            Schema.Set(database, Leap, 0);
        }

        return trusted;
    });

    /// <summary>Entries from years ahead are a clock's mistake. They go with their neighbours, and do not hold the rest for ever.</summary>
    private long LastTooOld(long cutoff, long farAhead)
    {
        var through = 0L;
        database.Each(Everything, row =>
        {
            var first = row.GetInt64(0);
            var last = row.GetInt64(1);
            var newest = row.GetInt64(3);
            var isYoung = newest >= cutoff && (newest <= farAhead || (row.GetInt64(2) >= cutoff && row.GetInt64(2) <= farAhead));
            through = isYoung ? Math.Min(through, first - 1) : newest < cutoff ? Math.Max(through, last) : through;
            return !isYoung;
        });
        return through;
    }

    private long? LastOfOldest(long bytes)
    {
        long? through = null;
        database.Each(Everything, row =>
        {
            through = Math.Max(through ?? 0, row.GetInt64(1));
            return (bytes -= row.GetInt64(4)) > 0;
        });
        return through > DroppedPosition ? through : null;
    }

    private void Drop(long through, List<UnsentData> unsent)
    {
        if (through <= DroppedPosition)
            return;
        unsent.AddRange(database.InTransaction(writes: true, () =>
        {
            database.Execute("DELETE FROM blocks WHERE first <= ?1 AND last <= ?1", through);
            database.Execute("DELETE FROM tail WHERE position <= ?1", through);
            Schema.Set(database, Schema.Dropped, through);
            return database.List(
                "SELECT name, ?1 - max(position, ?2) FROM cursors WHERE position < ?1 ORDER BY name", row =>
                    new UnsentData(row.GetString(0), row.GetInt64(1)), through, DroppedPosition);
        }));
        Volatile.Write(ref _droppedPosition, through);
    }
}
