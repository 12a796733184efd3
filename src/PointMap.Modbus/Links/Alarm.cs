using System.Runtime.CompilerServices;
using System.Threading.Tasks.Sources;
using PointMap.Polling;

namespace PointMap.Modbus.Links;

/// <summary>A delay for one waiter at a time that, unlike <see cref="Task.Delay(int)"/>, allocates nothing. It may end early.</summary>
internal sealed class Alarm : IValueTaskSource, IDisposable
{
    private readonly Timer _timer;
    private ManualResetValueTaskSourceCore<bool> _source = new() { RunContinuationsAsynchronously = false };
    private int _isSet;
    private volatile bool _isDisposed;

    public Alarm() => _timer = new Timer(Ring, this, Timeout.Infinite, Timeout.Infinite);

    [AsyncMethodBuilder(typeof(PooledBuilder))]
    public async ValueTask WaitAsync(TimeSpan time, CancellationToken cancellationToken)
    {
        _source.Reset();
        Interlocked.Exchange(ref _isSet, 1);
        ObjectDisposedException.ThrowIf(_isDisposed, typeof(ModbusClient));
        _timer.Change(Blocking.Milliseconds(time), Timeout.Infinite);
        using (cancellationToken.UnsafeRegister(Ring, this))
            await new ValueTask(this, _source.Version).ConfigureAwait(false);
        cancellationToken.ThrowIfCancellationRequested();
    }

    public void Dispose()
    {
        _isDisposed = true;
        _timer.Dispose();
        Ring(this);
    }

    void IValueTaskSource.GetResult(short token) => _source.GetResult(token);

    ValueTaskSourceStatus IValueTaskSource.GetStatus(short token) => _source.GetStatus(token);

    void IValueTaskSource.OnCompleted(Action<object?> continuation, object? state, short token, ValueTaskSourceOnCompletedFlags flags) =>
        _source.OnCompleted(continuation, state, token, flags);

    private static void Ring(object? state)
    {
        var alarm = (Alarm)state!;
        if (Interlocked.Exchange(ref alarm._isSet, 0) == 1)
            alarm._source.SetResult(true);
    }
}
