using Microsoft.Extensions.Logging;

namespace PointMap.Gateway;

/// <summary>
/// Polls devices in cycles. A cycle loads the due ones, all buses at once, then evaluates them with its scheduled time.
/// A load that is not done when the next cycle is due joins that one. So a dead bus holds no other back, and no
/// device is ever stamped earlier than a sibling before it, which would miss their parent's window.
/// </summary>
internal sealed class PollLoop
{
    /// <summary>A start that is further than this from the first cycle does not wait for it.</summary>
    private static readonly TimeSpan LongestFirstWait = TimeSpan.FromSeconds(5);

    /// <summary>How soon a change of the clock is noticed, and how far it may go back and just be waited out.</summary>
    private static readonly TimeSpan ClockTolerance = TimeSpan.FromSeconds(5);

    private static readonly TimeSpan WarningInterval = TimeSpan.FromMinutes(10);

    private readonly ScheduledDevice[] _schedule;
    private readonly Recorder _recorder;
    private readonly TimeProvider _clock;
    private readonly GatewayMetrics _metrics;
    private readonly ILogger _logger;
    private readonly Throttle _skipWarnings;
    private long _latestCycle;

    private PollLoop(IEnumerable<ScheduledDevice> schedule, Recorder recorder, GatewayContext context)
    {
        // Children come before their parents, and readings before what is only computed.
        _schedule = [.. schedule.OrderByDescending(scheduled => scheduled.Depth).ThenBy(scheduled => scheduled.Unit is null)];
        _recorder = recorder;
        _clock = context.Clock;
        _metrics = context.Metrics;
        _logger = context.Logger;
        _skipWarnings = new Throttle(_clock, WarningInterval);
    }

    private long Now => _clock.GetUtcNow().UtcTicks;

    private long NextCycle => _schedule.Min(scheduled => scheduled.Due);

    /// <summary>A family of devices shares a loop, and so do the families that have the same shortest interval.</summary>
    public static IEnumerable<PollLoop> For(IEnumerable<ScheduledDevice> schedule, Recorder recorder, GatewayContext context) => schedule
        .GroupBy(scheduled => scheduled.Root)
        .GroupBy(family => family.Min(scheduled => scheduled.Interval))
        .Select(families => new PollLoop(families.SelectMany(family => family), recorder, context));

    public async Task RunAsync(CancellationToken stopping)
    {
        try
        {
            var start = Now;
            ScheduleAfter(start);
            if (NextCycle - start > LongestFirstWait.Ticks)
                await RunCycleAsync(start - (start % TimeSpan.TicksPerMillisecond), isFirst: true, stopping).ConfigureAwait(false);
            while (true)
            {
                await WaitForNextCycleAsync(sooner: null, stopping).ConfigureAwait(false);
                var now = Now;
                if (now < NextCycle)
                    continue;
                var slot = _schedule.Max(scheduled => scheduled.SlotAt(now));
                await RunCycleAsync(slot, isFirst: _latestCycle == 0, stopping).ConfigureAwait(false);
            }
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            // A poll that was cut short is not stored: its points would read as faults of the device.
            await AllLoads().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private Task AllLoads() => Task.WhenAll(_schedule.Select(scheduled => scheduled.Load).OfType<Task>());

    private void ScheduleAfter(long ticks)
    {
        foreach (var scheduled in _schedule)
            scheduled.Due = scheduled.SlotAt(ticks) + scheduled.Interval.Ticks;
    }

    private async Task RunCycleAsync(long ticks, bool isFirst, CancellationToken stopping)
    {
        var started = _clock.GetTimestamp();
        _latestCycle = ticks;
        foreach (var scheduled in _schedule.Where(scheduled => isFirst || scheduled.Due <= ticks))
        {
            var missed = Math.Max(0, (ticks - scheduled.Due) / scheduled.Interval.Ticks) + (scheduled.Load is null ? 0 : 1);
            if (missed > 0)
                NoteSkipped(scheduled, missed);
            scheduled.Due = scheduled.SlotAt(ticks) + scheduled.Interval.Ticks;
            scheduled.Load ??= scheduled.StartLoad(stopping);
        }

        await WaitForNextCycleAsync(sooner: AllLoads(), stopping).ConfigureAwait(false);
        var time = new DateTimeOffset(ticks, TimeSpan.Zero);
        foreach (var scheduled in _schedule)
        {
            if (scheduled.Load is not { IsCompleted: true } load)
                continue;
            scheduled.Load = null;
            _recorder.Record(scheduled, await load.ConfigureAwait(false), time);
        }

        // No later sample can belong to a window that ends now, so it need not wait for the next cycle.
        foreach (var scheduled in _schedule)
            _recorder.CloseWindows(scheduled.Device, time);
        _metrics.CycleDuration.Record(_clock.GetElapsedTime(started).TotalSeconds);
    }

    private async Task WaitForNextCycleAsync(Task? sooner, CancellationToken stopping)
    {
        sooner ??= new TaskCompletionSource().Task;
        var shortest = _schedule.Min(scheduled => scheduled.Interval);
        while (!sooner.IsCompleted && Now is var now && TimeSpan.FromTicks(NextCycle - now) is { Ticks: > 0 } left)
        {
            stopping.ThrowIfCancellationRequested();
            if (left > shortest + ClockTolerance)
            {
                _logger.ClockSetBack(new DateTimeOffset(now, TimeSpan.Zero));
                ScheduleAfter(now);
                continue;
            }

            var wait = TimeSpan.FromMilliseconds(Math.Ceiling(Math.Min(left.TotalMilliseconds, ClockTolerance.TotalMilliseconds)));
            await sooner.WaitAsync(wait, _clock, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        stopping.ThrowIfCancellationRequested();
    }

    private void NoteSkipped(ScheduledDevice scheduled, long polls)
    {
        _metrics.SkippedPolls.Add(polls, GatewayMetrics.SourceTag(scheduled.Device));

        // A device that does not answer was reported for that.
        if (scheduled.Fault is null && _skipWarnings.Allows())
            _logger.PollsSkipped(scheduled.Device.SourceId, polls, Durations.Print(scheduled.Interval));
    }
}
