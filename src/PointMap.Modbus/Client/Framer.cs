using System.Runtime.CompilerServices;
using PointMap.Modbus.Links;
using PointMap.Modbus.Protocol;

namespace PointMap.Modbus.Client;

/// <summary>Wraps requests for a link, paces them, and finds their replies in what the link receives.</summary>
internal abstract class Framer(Link link, ModbusClientOptions options)
{
    private TimeSpan _readyAt, _deadline;
    private TimeSpan? _lastActiveAt;
    private byte _lastUnit;
    private bool _isOvertime;

    public Link Link { get; } = link;

    public ModbusClientOptions Options { get; } = options;

    /// <summary>Whether any byte of the current request, if it is a write, may have left.</summary>
    public bool HasSentWrite { get; set; }

    protected ReceiveBuffer Received { get; } = new();

    /// <summary>Sends a request once. It throws if the link breaks or the token is cancelled.</summary>
    public abstract ValueTask<RequestResult> ExchangeAsync(Exchange exchange);

    /// <summary>The link was opened.</summary>
    public void Restart()
    {
        Received.Clear();
        _readyAt = Link.Now + Options.DelayAfterConnect;
    }

    /// <summary>Waits until the device and the line are ready for a request.</summary>
    protected ValueTask PaceAsync(in Exchange exchange)
    {
        var gap = Max(Max(Options.RequestGap, Link.FrameGap), exchange.Unit.Id == _lastUnit ? TimeSpan.Zero : Options.UnitChangeGap);
        return Link.PauseUntilAsync(Max(_readyAt, _lastActiveAt + gap ?? _readyAt), exchange.Blocking, exchange.CancellationToken);
    }

    protected void Transmit(in Exchange exchange, ReadOnlySpan<byte> frame, bool isWrite)
    {
        exchange.CancellationToken.ThrowIfCancellationRequested();
        HasSentWrite |= isWrite;
        _lastUnit = exchange.Unit.Id;
        Link.Send(frame);
        _lastActiveAt = Link.Now;
    }

    /// <summary>Sets how long <see cref="ReceiveAsync"/> goes on waiting, in all.</summary>
    protected void StartTimer(TimeSpan time) => (_deadline, _isOvertime) = (Link.Now + time, false);

    /// <summary>Adds to <see cref="Received"/>; false when the time is up.</summary>
    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    protected async ValueTask<bool> ReceiveAsync(bool blocking, CancellationToken cancellationToken)
    {
        // One look after the deadline finds a reply that came while this process was not running. More would let noise hold the line.
        if (_isOvertime)
            return false;
        var left = _deadline - Link.Now;
        _isOvertime = left <= TimeSpan.Zero;
        var count = await Link.ReceiveAsync(Received.Free, left, blocking, cancellationToken).ConfigureAwait(false);
        Received.Advance(count);
        if (count > 0 || !_isOvertime)
            _lastActiveAt = Link.Now;
        return count > 0;
    }

    private static TimeSpan Max(TimeSpan a, TimeSpan b) => a > b ? a : b;
}
