using System.Diagnostics;
using System.Net.Sockets;
using System.Runtime.CompilerServices;
using PointMap.Polling;

namespace PointMap.Modbus.Links;

/// <summary>A stream of bytes to a device, which can be opened again after it breaks. Only closing is safe from another thread.</summary>
internal abstract class Link : IDisposable
{
    private static readonly long Origin = Stopwatch.GetTimestamp();

    private readonly Alarm _alarm = new();

    public abstract string Name { get; }

    public abstract bool IsOpen { get; }

    /// <summary>Whether the other end can vanish without an error, so that reopening may end a silence.</summary>
    public virtual bool CanDieSilently => false;

    /// <summary>Whether each receive gives one datagram. Those may be lost, doubled or out of order.</summary>
    public virtual bool CarriesDatagrams => false;

    /// <summary>The time that a byte takes on the line.</summary>
    public virtual TimeSpan CharacterTime => TimeSpan.Zero;

    /// <summary>The silence that must separate frames.</summary>
    public virtual TimeSpan FrameGap => TimeSpan.Zero;

    /// <summary>The clock of timeouts and pauses.</summary>
    public virtual TimeSpan Now => Stopwatch.GetElapsedTime(Origin);

    /// <summary>Whether an exception is one of those by which sockets and serial ports report trouble.</summary>
    public static bool IsFault(Exception error) =>
        error is IOException or SocketException or TimeoutException or UnauthorizedAccessException or InvalidOperationException;

    public abstract ValueTask OpenAsync(TimeSpan timeout, bool blocking, CancellationToken cancellationToken);

    /// <summary>Hands a frame to the system, whose buffer has room for it unless the link is dead.</summary>
    public abstract void Send(ReadOnlySpan<byte> frame);

    /// <summary>The number of bytes that came, or 0 after the timeout. It throws if the other end has closed.</summary>
    public abstract ValueTask<int> ReceiveAsync(Memory<byte> buffer, TimeSpan timeout, bool blocking, CancellationToken cancellationToken);

    public abstract void Close();

    public virtual ValueTask PauseUntilAsync(TimeSpan time, bool blocking, CancellationToken cancellationToken) =>
        time <= Now ? default : WaitUntilAsync(time, blocking, cancellationToken);

    public virtual void Dispose()
    {
        Close();
        _alarm.Dispose();
    }

    /// <summary>Timers may fire early, and a gap is a minimum.</summary>
    [AsyncMethodBuilder(typeof(PooledBuilder))]
    private async ValueTask WaitUntilAsync(TimeSpan time, bool blocking, CancellationToken cancellationToken)
    {
        for (var left = time - Now; left > TimeSpan.Zero; left = time - Now)
        {
            if (blocking)
                await Blocking.DelayAsync(left, blocking, cancellationToken).ConfigureAwait(false);
            else
                await _alarm.WaitAsync(left, cancellationToken).ConfigureAwait(false);
        }
    }
}
