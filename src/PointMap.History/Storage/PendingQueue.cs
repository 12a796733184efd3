using PointMap.History.Format;

namespace PointMap.History.Storage;

/// <summary>The entries that have a position but are not yet durable. Any thread may use it.</summary>
internal sealed class PendingQueue(Catalog catalog, long lastPosition)
{
    /// <summary>What an entry takes in memory besides its data.</summary>
    private const int Overhead = 80;

    private readonly object _gate = new();
    private readonly List<LooseEntry> _entries = [];
    private readonly Dictionary<(string Source, object Shape), Series> _series = [];
    private readonly Dictionary<Layout, (Row Row, BlockWriter Writer)> _encoders = [];
    private readonly ByteWriter _spare = new();
    private long _lastPosition = lastPosition;
    private long _bytes;
    private bool _isClosed;

    public long Bytes => Volatile.Read(ref _bytes);

    public LooseEntry Add(Device device, RowFlags flags)
    {
        lock (_gate)
        {
            if (!_series.TryGetValue((device.SourceId, device.Info), out var series))
                series = _series[(device.SourceId, device.Info)] = catalog.FindOrAdd(device.SourceId, Layout.Describe(device.Info));
            EncoderOf(series).Row.Capture(device.CurrentFrame, _spare);
            return Add(series, flags | (device.IsConnected ? RowFlags.Connected : RowFlags.None));
        }
    }

    public LooseEntry Add(MetricWindow window)
    {
        lock (_gate)
        {
            var source = window.Device.SourceId;
            if (!_series.TryGetValue((source, window.Metrics[0]), out var series))
                series = _series[(source, window.Metrics[0])] = catalog.FindOrAdd(source, Layout.Describe(window));
            EncoderOf(series).Row.Capture(window);
            return Add(series, window.IsRevision ? RowFlags.Revision : RowFlags.None);
        }
    }

    public LooseEntry[] ToArray()
    {
        lock (_gate)
            return [.. _entries];
    }

    /// <summary>Lets go of the oldest entries, which are now durable.</summary>
    public void Remove(int count)
    {
        lock (_gate)
        {
            _bytes -= _entries.Take(count).Sum(entry => (long)entry.Data.Length + Overhead);
            _entries.RemoveRange(0, count);
        }
    }

    /// <summary>From now on an entry is refused, since it would never be written.</summary>
    public void Close()
    {
        lock (_gate)
            _isClosed = true;
    }

    private (Row Row, BlockWriter Writer) EncoderOf(Series series) =>
        _encoders.TryGetValue(series.Layout, out var encoder)
            ? encoder
            : _encoders[series.Layout] = (new Row(series.Layout), new BlockWriter(series.Layout));

    private LooseEntry Add(Series series, RowFlags flags)
    {
        ObjectDisposedException.ThrowIf(_isClosed, typeof(HistoryStore));
        var (row, writer) = EncoderOf(series);
        row.Position = _lastPosition + 1;
        row.Flags = flags;
        writer.Add(row);
        _entries.Add(new LooseEntry(row.Position, series, row.Ticks, writer.Finish(series.Id).Rows));
        _bytes += _entries[^1].Data.Length + Overhead;
        _lastPosition++;
        return _entries[^1];
    }
}
