using System.Globalization;

namespace PointMap.LanguageServer.Serving;

/// <summary>
/// Runs edits and requests on one thread in the order of their arrival, so each request sees the text that the editor had when it asked.
/// Whenever none is waiting it runs the idle work, which the next edit cancels. No failure ends it.
/// </summary>
internal sealed class WorkQueue : IDisposable
{
    /// <summary>As the compiler gives its own steps: enough for the deepest expression within the limits.</summary>
    private const int StackSize = 32 * 1024 * 1024;

    private static readonly TimeSpan PauseAfterFailure = TimeSpan.FromSeconds(5);

    private readonly Queue<Action> _waiting = new();
    private readonly Func<CancellationToken, TimeSpan> _idleWork;
    private readonly Action<Exception> _log;
    private CancellationTokenSource _idleCancellation = new();
    private bool _isDisposed;

    /// <param name="idleWork">Gives the time after which it is to run again, if nothing arrives.</param>
    /// <param name="log">Takes the failures that no request can be answered with.</param>
    public WorkQueue(Func<CancellationToken, TimeSpan> idleWork, Action<Exception> log)
    {
        _idleWork = idleWork;
        _log = log;
        new Thread(Run, StackSize) { IsBackground = true, Name = "PointMap language server" }.Start();
    }

    public void PostEdit(Action edit)
    {
        lock (_waiting)
        {
            _idleCancellation.Cancel();
            Post(edit);
        }
    }

    public Task<T> AskAsync<T>(Func<T> answer, CancellationToken cancellation)
    {
        var result = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        Post(() =>
        {
            try
            {
                cancellation.ThrowIfCancellationRequested();
                result.SetResult(answer());
            }
            catch (Exception e)
            {
                result.SetException(e);
            }
        });
        return result.Task.WaitAsync(cancellation);
    }

    public void Dispose()
    {
        lock (_waiting)
        {
            _isDisposed = true;
            _idleCancellation.Cancel();
            Monitor.Pulse(_waiting);
        }
    }

    private void Post(Action work)
    {
        lock (_waiting)
        {
            _waiting.Enqueue(work);
            Monitor.Pulse(_waiting);
        }
    }

    private void Run()
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        var pause = TimeSpan.Zero;
        while (TakeNext(pause, out var work))
        {
            pause = TimeSpan.Zero;
            try
            {
                if (work is null)
                    pause = _idleWork(_idleCancellation.Token);
                else
                    work();
            }
            catch (OperationCanceledException)
            {
                // The edit that cancelled it is next.
            }
            catch (Exception e)
            {
                _log(e);
                pause = work is null ? PauseAfterFailure : TimeSpan.Zero;
            }
        }
    }

    /// <summary>False at the end. The work is null if none came within the pause.</summary>
    private bool TakeNext(TimeSpan pause, out Action? work)
    {
        lock (_waiting)
        {
            if (_waiting.Count == 0 && !_isDisposed)
                Monitor.Wait(_waiting, pause);
            if (!_waiting.TryDequeue(out work) && _idleCancellation.IsCancellationRequested)
                _idleCancellation = new();
            return !_isDisposed;
        }
    }
}
