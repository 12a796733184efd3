using PointMap.Writing;

namespace PointMap.Gateway;

/// <summary>
/// Writes one device's controls, and writes those with <c>refresh</c> again for its watchdog. It holds them only in memory, and only
/// for a time, so that the device's own fallback takes over whenever nobody is in charge any more.
/// </summary>
/// <param name="scheduled">The device.</param>
/// <param name="limit">How long a value is refreshed after it was set.</param>
internal sealed class Refresher(ScheduledDevice scheduled, TimeSpan limit) : IDisposable
{
    /// <summary>Keeps a repeat of an old value from overtaking a new one.</summary>
    private readonly SemaphoreSlim _turn = new(1, 1);
    private readonly List<HeldValue> _held = [];
    private bool _isStopped;

    private DeviceInfo Info => scheduled.Device.Info;

    public async Task<WriteResult> WriteAsync(
        string id, PointInfo point, string value, GatewayContext context, CancellationToken cancellationToken)
    {
        if (ModbusUnit.CheckWrite(scheduled.Device, point, value) is { } refusal)
            return new(WriteOutcome.Refused, refusal);
        await _turn.WaitAsync(cancellationToken).ConfigureAwait(false);
        try
        {
            // Whatever comes of this write, the values that it replaces are no longer wanted.
            var route = WriteRoute.Find(Info, point);
            Drop(held => Conflict(held.Route, route));
            var result = await scheduled.Unit!.WriteAsync(scheduled.Device, point, value, cancellationToken).ConfigureAwait(false);
            if (result.IsDone && route.Refresh is { } interval)
                Hold(new(id, point, route, value), interval, context);
            return result;
        }
        finally
        {
            _turn.Release();
        }
    }

    /// <summary>False if its value was not being refreshed.</summary>
    public bool Release(PointInfo point) => Drop(held => held.Route.Target == WriteRoute.Find(Info, point).Target);

    public void Dispose()
    {
        lock (_held)
            _isStopped = true;
        Drop(_ => true);
    }

    /// <summary>Two sequences may share a step that unlocks, but not one in which they differ.</summary>
    private bool Conflict(WriteRoute one, WriteRoute other) => one.Target == other.Target
        || EffectsOf(one).Any(
            first => EffectsOf(other).Any(second => first.Target == second.Target && (first.Value is null || first.Value != second.Value)));

    private IEnumerable<(PointInfo Target, string? Value)> EffectsOf(WriteRoute route) => route.Target.Steps.Count == 0
        ? [(route.Target, null)]
        : route.Target.Steps.Select(step => (WriteRoute.Find(Info, Info.Find(step.Point)!).Target, step.Value));

    private void Hold(HeldValue held, TimeSpan interval, GatewayContext context)
    {
        lock (_held)
        {
            if (_isStopped)
                return;
            _held.Add(held);
        }

        _ = RepeatAsync(held, interval, context);
    }

    private bool Drop(Predicate<HeldValue> isMeant)
    {
        List<HeldValue> dropped;
        lock (_held)
        {
            dropped = _held.FindAll(isMeant);
            _held.RemoveAll(dropped.Contains);
        }

        dropped.ForEach(held => held.Released.Cancel());
        return dropped.Count > 0;
    }

    private async Task RepeatAsync(HeldValue held, TimeSpan interval, GatewayContext context)
    {
        var started = context.Clock.GetTimestamp();
        using var timer = new PeriodicTimer(interval, context.Clock);
        var wasDone = true;
        try
        {
            while (await timer.WaitForNextTickAsync(held.Released.Token).ConfigureAwait(false)
                && context.Clock.GetElapsedTime(started) < limit)
            {
                var result = await RepeatOnceAsync(held).ConfigureAwait(false);
                context.Metrics.ControlWrites.Add(1, GatewayMetrics.OutcomeTag(result.Outcome.ToString()));
                if (wasDone && !result.IsDone)
                    context.Logger.RefreshFailed(held.Id, result);
                wasDone = result.IsDone;
            }

            if (Drop(held.Equals))
                context.Logger.RefreshLapsed(held.Id, Durations.Print(limit));
        }
        catch (Exception error) when (error is OperationCanceledException or ObjectDisposedException)
        {
            // It was released or replaced, or the gateway has stopped.
        }
    }

    /// <summary>A sequence that has begun is finished, also if the value is released meanwhile.</summary>
    private async Task<WriteResult> RepeatOnceAsync(HeldValue held)
    {
        await _turn.WaitAsync(held.Released.Token).ConfigureAwait(false);
        try
        {
            held.Released.Token.ThrowIfCancellationRequested();
            return await scheduled.Unit!.WriteAsync(scheduled.Device, held.Point, held.Value, CancellationToken.None).ConfigureAwait(false);
        }
        finally
        {
            _turn.Release();
        }
    }

    private sealed record HeldValue(string Id, PointInfo Point, WriteRoute Route, string Value)
    {
        public CancellationTokenSource Released { get; } = new();
    }
}
