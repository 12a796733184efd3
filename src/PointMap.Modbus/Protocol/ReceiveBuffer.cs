namespace PointMap.Modbus.Protocol;

/// <summary>Bytes that were received and are not yet understood.</summary>
internal sealed class ReceiveBuffer
{
    /// <summary>More than an echo and a reply take together.</summary>
    private const int MostKept = 768;

    private readonly byte[] _bytes = new byte[MostKept + 512];
    private int _start, _end;

    public int Length => _end - _start;

    public ReadOnlySpan<byte> Span => _bytes.AsSpan(_start, Length);

    /// <summary>Room for more. Asking for it ends the life of earlier spans, and drops noise too old to be part of a frame.</summary>
    public Memory<byte> Free
    {
        get
        {
            var kept = Math.Min(Length, MostKept);
            _bytes.AsSpan(_end - kept, kept).CopyTo(_bytes);
            _start = 0;
            _end = kept;
            return _bytes.AsMemory(kept);
        }
    }

    public void Advance(int count) => _end += count;

    public ReadOnlySpan<byte> Take(int count)
    {
        var taken = Span[..count];
        _start += count;
        return taken;
    }

    /// <summary>Adds a datagram in place of what was there, since a frame never goes on in the next one.</summary>
    public void Replace(int count)
    {
        Clear();
        Advance(count);
    }

    public void Clear() => _start = _end;
}
