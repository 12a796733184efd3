namespace PointMap.Polling;

/// <summary>
/// A lock that can be held across awaits, and that serves blocking and asynchronous callers strictly in order.
/// A semaphore would let a thread that polls in a loop overtake those who wait.
/// </summary>
internal sealed class Turns
{
    private const int Free = 0, Taken = 1, Contended = 2;

    private readonly Queue<TaskCompletionSource> _waiting = [];
    private int _state;

    public bool TryTake() => Interlocked.CompareExchange(ref _state, Taken, Free) == Free;

    public async ValueTask TakeAsync(bool blocking, CancellationToken cancellationToken)
    {
        var turn = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (_waiting)
        {
            if (Interlocked.Exchange(ref _state, Contended) == Free)
                return;
            _waiting.Enqueue(turn);
        }

        using (cancellationToken.UnsafeRegister(static (turn, token) => ((TaskCompletionSource)turn!).TrySetCanceled(token), turn))
            await Blocking.WaitAsync(turn.Task, blocking).ConfigureAwait(false);
    }

    public void Release()
    {
        if (Interlocked.CompareExchange(ref _state, Free, Taken) == Taken)
            return;
        lock (_waiting)
        {
            while (_waiting.TryDequeue(out var next))
            {
                if (next.TrySetResult())
                    return;
            }

            Volatile.Write(ref _state, Free);
        }
    }
}
