using PointMap.History.Format;

namespace PointMap.History.Storage;

/// <summary>Several sources' evaluations in the order of their times, and of their positions where those are equal.</summary>
internal sealed class MergedRows
{
    private readonly RowStream[] _streams;
    private readonly PriorityQueue<int, (long, long)> _waiting = new();

    public MergedRows(IEnumerable<RowStream> streams)
    {
        _streams = [.. streams];
        for (var i = 0; i < _streams.Length; i++)
            Offer(i);
    }

    /// <summary>Null at the end.</summary>
    public Row? Current => _waiting.Count > 0 ? _streams[Origin].Current : null;

    /// <summary>Which of the streams <see cref="Current"/> is from.</summary>
    public int Origin => _waiting.Peek();

    public void Advance()
    {
        var origin = _waiting.Dequeue();
        _streams[origin].Advance();
        Offer(origin);
    }

    private void Offer(int stream)
    {
        if (_streams[stream].Current is { } row)
            _waiting.Enqueue(stream, (row.Ticks, row.Position));
    }
}
