namespace PointMap.History;

public sealed partial class HistoryStore
{
    private const long RetryMilliseconds = 1000;

    private TaskCompletionSource _grown = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile HistoryException? _writeError;
    private long _failedAt;
    private int _isTimerBusy;

    /// <summary>
    /// Raised when retention drops entries that a cursor had not passed, or a cursor passes damaged ones. The handler must not
    /// throw.
    /// </summary>
    public event Action<UnsentData>? UnsentDataDropped;

    /// <summary>Raised each time that a timed flush fails. The entries stay queued for the next one. The handler must not throw.</summary>
    public event Action<HistoryException>? FlushFailed;

    /// <summary>Why the latest flush failed; null if it did not.</summary>
    public HistoryException? WriteError => _writeError;

    /// <summary>Makes every entry that was appended durable, in one transaction, and applies retention.</summary>
    /// <returns><see cref="DurablePosition"/>.</returns>
    /// <exception cref="HistoryException">The file cannot be written. Entries past <see cref="DurablePosition"/> stay queued.</exception>
    public long Flush()
    {
        List<UnsentData> unsent = [];
        try
        {
            return Write(_ => WriteAndRetain(unsent));
        }
        finally
        {
            unsent.ForEach(Report);
        }
    }

    internal void Report(UnsentData loss) => UnsentDataDropped?.Invoke(loss);

    private long WriteAndRetain(List<UnsentData> unsent)
    {
        try
        {
            try
            {
                WriteQueue();
            }
            catch (HistoryException error) when (error.Fault == HistoryFault.DiskFull)
            {
                if (!_retention.Apply(_writer, unsent))
                    throw;
                WriteQueue();
            }

            _retention.Apply(_writer, unsent);
            _writeError = null;
            return _writer.DurablePosition;
        }
        catch (HistoryException error)
        {
            Volatile.Write(ref _failedAt, Environment.TickCount64);
            _writeError = error;
            throw;
        }
    }

    private void WriteQueue()
    {
        if (_queue.ToArray() is not { Length: > 0 } entries)
            return;
        _writer.Write(entries);
        _queue.Remove(entries.Length);
        Interlocked.Exchange(ref _grown, new(TaskCreationOptions.RunContinuationsAsynchronously)).TrySetResult();
    }

    private void MakeRoom()
    {
        ThrowUnlessWritable();
        if (_queue.Bytes < _options.MaxPendingBytes)
            return;

        // Trying a full disk again for every entry would stall the polling.
        if (_writeError is { } error && Environment.TickCount64 - Volatile.Read(ref _failedAt) < RetryMilliseconds)
            throw error;
        Flush();
    }

    private void FlushOnTimer()
    {
        if (Interlocked.Exchange(ref _isTimerBusy, 1) == 1)
            return;
        try
        {
            Flush();
        }
        catch (HistoryException error)
        {
            FlushFailed?.Invoke(error);
        }
        catch (ObjectDisposedException) when (_isDisposed)
        {
            // Disposing wrote the queue.
        }
        finally
        {
            Volatile.Write(ref _isTimerBusy, 0);
        }
    }
}
