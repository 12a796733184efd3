namespace PointMap.Polling;

/// <summary>Blocking and asynchronous calls share one body, which never yields when its <c>blocking</c> argument is true.</summary>
internal static class Blocking
{
    public static T Result<T>(ValueTask<T> task) =>
        task.IsCompleted ? task.GetAwaiter().GetResult() : task.AsTask().GetAwaiter().GetResult();

    public static void Wait(ValueTask task) => task.AsTask().GetAwaiter().GetResult();

    public static ValueTask WaitAsync(Task task, bool blocking)
    {
        if (!blocking)
            return new(task);
        task.GetAwaiter().GetResult();
        return default;
    }

    public static ValueTask DelayAsync(TimeSpan time, bool blocking, CancellationToken cancellationToken)
    {
        var milliseconds = Milliseconds(time);
        if (!blocking)
            return new(Task.Delay(milliseconds, cancellationToken));
        if (cancellationToken.CanBeCanceled)
            cancellationToken.WaitHandle.WaitOne(milliseconds);
        else
            Thread.Sleep(milliseconds);
        cancellationToken.ThrowIfCancellationRequested();
        return default;
    }

    /// <summary>Rounds up, so that a wait is never shorter than asked.</summary>
    public static int Milliseconds(TimeSpan time) => (int)Math.Clamp(Math.Ceiling(time.TotalMilliseconds), 0, int.MaxValue);
}
