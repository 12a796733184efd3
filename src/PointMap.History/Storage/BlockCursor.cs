using PointMap.History.Format;

namespace PointMap.History.Storage;

/// <summary>Reads the rows of one block after another, with the same memory. It skips those that retention has dropped.</summary>
internal sealed class BlockCursor(Snapshot snapshot)
{
    private byte[] _buffer = [];
    private BlockReader? _reader;

    public Row Row => _reader!.Row;

    public (long Ticks, long Position) Order => (Row.Ticks, Row.Position);

    public BlockCursor Open(BlockHeader header)
    {
        if (_reader?.Row.Layout != header.Series.Layout)
            _reader = new BlockReader(header.Series.Layout);
        _reader.Open(snapshot.ReadBlock(header, ref _buffer));
        return this;
    }

    public bool MoveNext()
    {
        while (_reader!.MoveNext())
        {
            if (_reader.Row.Position > snapshot.DroppedPosition)
                return true;
        }

        return false;
    }
}
