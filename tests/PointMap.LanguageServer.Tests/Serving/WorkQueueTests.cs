using PointMap.LanguageServer.Serving;

namespace PointMap.LanguageServer.Tests.Serving;

public sealed class WorkQueueTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    [Fact]
    public async Task An_edit_cancels_the_idle_work_which_then_starts_afresh()
    {
        using var started = new SemaphoreSlim(0);
        TimeSpan WorkUntilCancelled(CancellationToken cancellation)
        {
            cancellation.ThrowIfCancellationRequested();
            started.Release();
            cancellation.WaitHandle.WaitOne();
            throw new OperationCanceledException(cancellation);
        }

        using var queue = new WorkQueue(WorkUntilCancelled, _ => { });
        Assert.True(await started.WaitAsync(Patience));

        queue.PostEdit(() => { });

        Assert.True(await started.WaitAsync(Patience));
    }

    [Fact]
    public async Task A_request_sees_the_edits_before_it_and_no_failure_ends_the_queue()
    {
        var failures = new List<string>();
        using var queue = new WorkQueue(_ => Timeout.InfiniteTimeSpan, failure => failures.Add(failure.Message));
        var text = "";

        queue.PostEdit(() => text += "a");
        queue.PostEdit(() => throw new InvalidOperationException("broken"));
        var answer = queue.AskAsync(() => text, CancellationToken.None);
        queue.PostEdit(() => text += "b");

        Assert.Equal("a", await answer.WaitAsync(Patience));
        Assert.Equal(["broken"], failures);
    }
}
