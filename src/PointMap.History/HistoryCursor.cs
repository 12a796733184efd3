namespace PointMap.History;

/// <summary>How far one destination has got in the log. It is kept in the file, and moves only when it is told to.</summary>
public sealed class HistoryCursor
{
    private readonly HistoryStore _store;
    private long _position;

    internal HistoryCursor(HistoryStore store, string name, long position) => (_store, Name, _position) = (store, name, position);

    /// <summary>The destination's name.</summary>
    public string Name { get; }

    /// <summary>The position of the last entry that was delivered.</summary>
    public long Position => Volatile.Read(ref _position);

    /// <summary>How many durable entries are waiting.</summary>
    public long Backlog => Math.Max(0, _store.DurablePosition - Math.Max(Position, _store.DroppedPosition));

    /// <summary>The entries after <see cref="Position"/>. Reading does not move the cursor.</summary>
    /// <exception cref="HistoryException">The file cannot be read.</exception>
    public HistoryBatch Read(int maxEntries) => _store.Read(Position, maxEntries);

    /// <summary>Records, durably, that everything through a position was delivered. An earlier position has entries sent again.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The log has not reached the position.</exception>
    /// <exception cref="HistoryException">The file cannot be written.</exception>
    public void MoveTo(long position)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(position);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(position, _store.DurablePosition);
        _store.Write(database =>
        {
            if (database.Execute("UPDATE cursors SET position = ?2 WHERE name = ?1", Name, position) == 0)
                throw new InvalidOperationException($"The cursor '{Name}' was removed.");
            Volatile.Write(ref _position, position);
            return position;
        });
    }

    /// <summary>Completes when the log has a durable entry after <see cref="Position"/>.</summary>
    public Task WaitAsync(CancellationToken cancellationToken = default) => _store.WaitAsync(Position, cancellationToken);
}

/// <summary>Retention dropped entries that a cursor had not passed.</summary>
/// <param name="Cursor">The cursor's name.</param>
/// <param name="Count">How many entries it has just lost.</param>
public readonly record struct UnsentData(string Cursor, long Count);
