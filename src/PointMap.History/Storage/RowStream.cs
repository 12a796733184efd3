using PointMap.History.Format;

namespace PointMap.History.Storage;

/// <summary>
/// A source's evaluations in the order of their times. Blocks overlap only where data came late, so few are open at once.
/// </summary>
internal sealed class RowStream
{
    private readonly Snapshot _snapshot;
    private readonly long _from;
    private readonly long _until;
    private readonly BlockHeader[] _headers;
    private readonly PriorityQueue<BlockCursor, (long, long)> _waiting = new();
    private readonly Stack<BlockCursor> _spare = new();
    private BlockCursor? _current;
    private int _opened;

    /// <summary>Stands on the first row from one time until before another.</summary>
    public RowStream(Snapshot snapshot, string source, long from, long until)
    {
        _snapshot = snapshot;
        _from = from;
        _until = until;
        _headers = [.. snapshot.SeriesOf(source).SelectMany(series => snapshot.HeadersOf(series, from, until)).OrderBy(header => header.MinTicks)];
        Advance();
    }

    /// <summary>Null at the end. It is valid until the stream advances.</summary>
    public Row? Current { get; private set; }

    public void Advance()
    {
        if (_current is not null && !MoveNext(_current))
            _current = null;
        else if (_current is not null && _waiting.Count > 0)
            _current = _waiting.EnqueueDequeue(_current, _current.Order);
        if (_current is null)
            _waiting.TryDequeue(out _current, out _);

        while (_opened < _headers.Length && (_current is null || _headers[_opened].MinTicks <= _current.Row.Ticks))
        {
            var next = (_spare.TryPop(out var spare) ? spare : new BlockCursor(_snapshot)).Open(_headers[_opened++]);
            if (!MoveNext(next))
                continue;
            if (_current is not null)
                _waiting.Enqueue(_current, _current.Order);
            _current = _waiting.EnqueueDequeue(next, next.Order);
        }

        Current = _current?.Row;
    }

    private bool MoveNext(BlockCursor cursor)
    {
        while (cursor.MoveNext() && cursor.Row.Ticks < _until)
        {
            if (cursor.Row.Ticks >= _from)
                return true;
        }

        _spare.Push(cursor);
        return false;
    }
}
