using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace PointMap.Polling;

/// <summary>Polls one device instance. Each request that is due ends up either loaded or failed, so no value goes stale.</summary>
internal sealed class Poller(IPollTarget device)
{
    /// <summary>The unanswered requests in a row after which the rest of a poll is given up.</summary>
    private const int Patience = 3;

    private readonly byte[] _reply = new byte[ModbusRequest.MaxDataLength];
    private readonly bool _needsClock = device.Info.ReadPlan.Any(read => read.Every != TimeSpan.Zero);
    private ModbusUnit _unit = null!;
    private PollResult _result;
    private RequestResult _lastSilence;
    private ExceptionDispatchInfo? _observerError;
    private long _pollNumber;
    private int _patienceLeft, _isRunning;
    private bool _wasAnswered, _wasSilent;

    public PollPlan Plan { get; } = new(device.Info);

    [AsyncMethodBuilder(typeof(PooledBuilder<>))]
    public async ValueTask<PollResult> PollAsync(ModbusUnit unit, bool evaluate, bool blocking, CancellationToken cancellationToken)
    {
        // Two polls would share the reply's buffer, and load one request's data as another's.
        if (Interlocked.Exchange(ref _isRunning, 1) == 1)
        {
            throw new InvalidOperationException(
                $"'{device.SourceId}' is being polled already. Wait for each poll of a device before you start the next.");
        }

        try
        {
            Begin(unit);
            try
            {
                await ReadPendingAsync(blocking, cancellationToken).ConfigureAwait(false);
            }
            finally
            {
                End();
                if (evaluate)
                    device.Evaluate(unit.TimeProvider.GetUtcNow());
            }

            _observerError?.Throw();
            return _result;
        }
        finally
        {
            Volatile.Write(ref _isRunning, 0);
        }
    }

    private void Begin(ModbusUnit unit)
    {
        Plan.UndoFruitlessSplits();
        var now = _needsClock ? unit.TimeProvider.GetTimestamp() : 0;
        foreach (var step in Plan.Steps)
        {
            // What was read once through another unit may belong to another device.
            if (unit != _unit)
                step.Expire();
            step.Schedule(unit.TimeProvider, now);
        }

        _pollNumber++;
        _unit = unit;
        _result = default;
        _wasAnswered = false;
        _observerError = null;
        _patienceLeft = _wasSilent ? 1 : Patience;
        _lastSilence = default;
        if (unit.ReasonToRest is { } reason)
        {
            _patienceLeft = 0;
            _lastSilence = new RequestResult(RequestStatus.Unreachable, error: reason);
        }
    }

    [AsyncMethodBuilder(typeof(PooledBuilder))]
    private async ValueTask ReadPendingAsync(bool blocking, CancellationToken cancellationToken)
    {
        _unit.BeginOperation();
        try
        {
            cancellationToken.ThrowIfCancellationRequested();
            for (var i = 0; i < Plan.Steps.Length && _patienceLeft > 0; i++)
            {
                var step = Plan.Steps[i];
                if (!step.IsPending)
                    continue;
                if (step.Guards.Length > 0)
                    await ReadFactorsAsync(step, isFirst: true, blocking, cancellationToken).ConfigureAwait(false);
                var result = await _unit.RequestAsync(step.Request, _reply, blocking, cancellationToken).ConfigureAwait(false);
                UpdatePatience(step, result);
                if (result.ExceptionCode is RequestResult.IllegalAddress or RequestResult.IllegalValue && Plan.TrySplit(i))
                {
                    i--;
                    continue;
                }

                Complete(step, result);

                // Twice, because a factor that alternates with each request looks the same just before and just after.
                for (var again = 0; again < 2 && result.IsOk && step.Guards.Length > 0; again++)
                    await ReadFactorsAsync(step, isFirst: false, blocking, cancellationToken).ConfigureAwait(false);
                if (_patienceLeft <= 0 && _lastSilence.Status != RequestStatus.Unreachable)
                    Plan.RotatePast(i);
            }
        }
        catch
        {
            _lastSilence = new(RequestStatus.Cancelled);
            throw;
        }
        finally
        {
            _unit.EndOperation();
        }
    }

    private void UpdatePatience(PollStep step, RequestResult result)
    {
        if (result.IsAnswer)
        {
            _wasAnswered = true;
            _patienceLeft = Patience;
        }
        else
        {
            // A request that a live device has ignored before is no sign that the device died.
            _lastSilence = result;
            if (result.Status == RequestStatus.Unreachable)
                _patienceLeft = 0;
            else if (!(_wasAnswered && step.WasSilent))
                _patienceLeft--;
        }

        step.WasSilent = !result.IsAnswer;
    }

    [AsyncMethodBuilder(typeof(PooledBuilder))]
    private async ValueTask ReadFactorsAsync(PollStep step, bool isFirst, bool blocking, CancellationToken cancellationToken)
    {
        var isAnswering = true;
        foreach (var guard in step.Guards)
        {
            var expected = guard.Seen;
            if (isFirst)
                guard.FollowsFactor = guard.Factor.LoadedInPoll == _pollNumber;
            if (isFirst || guard.IsStrict)
                guard.Seen = guard.IsStrict ? null : guard.Factor.Loaded;
            if (!guard.IsStrict || !isAnswering || (!isFirst && expected is null))
                continue;
            var result = await _unit.RequestAsync(guard.Factor.Request, _reply, blocking, cancellationToken).ConfigureAwait(false);
            isAnswering = result.IsAnswer;
            if (result.IsOk && guard.Factor.RawIn(guard.Factor.Request, _reply) is var raw && (isFirst || raw == expected))
                guard.Seen = raw;
        }
    }

    private void Complete(PollStep step, RequestResult result)
    {
        var request = step.Request;
        var data = result.IsOk ? _reply.AsSpan(0, request.DataLength) : [];
        if (result.IsOk)
            request.LoadInto(device, data);
        else
            device.FailRequest(request.Table, step.FirstWanted, request.End - step.FirstWanted);

        step.IsPending = false;
        step.LoadedInPoll = result.IsOk ? _pollNumber : null;
        foreach (var factor in step.Factors)
        {
            factor.Loaded = result.IsOk ? factor.RawIn(request, data) : null;
            factor.LoadedInPoll = step.LoadedInPoll;
        }

        if (result.IsOk)
            _result = _result with { Succeeded = _result.Succeeded + 1 };
        else
            NoteFailure(step, result);
        Report(request, result, data);
    }

    /// <summary>An observer's exception waits for the end of the poll, or the points behind it would keep their old values.</summary>
    private void Report(ModbusRequest request, RequestResult result, ReadOnlySpan<byte> data)
    {
        try
        {
            _unit.Report(device, request, result, data);
        }
        catch (Exception error)
        {
            _observerError ??= ExceptionDispatchInfo.Capture(error);
        }
    }

    private void NoteFailure(PollStep step, RequestResult result)
    {
        Plan.Expire(step);
        _result = _result.IsOk
            ? _result with { Failed = 1, FailedRequest = step.Request, Failure = result }
            : _result with { Failed = _result.Failed + 1 };
    }

    private void End()
    {
        foreach (var step in Plan.Steps)
        {
            if (step.IsPending)
                Complete(step, _lastSilence);
        }

        if (_wasAnswered)
        {
            device.IsConnected = true;
            _wasSilent = false;
        }
        else if (!_result.IsOk && _lastSilence.Status != RequestStatus.Cancelled)
        {
            FailAll();
            return;
        }

        foreach (var step in Plan.Steps)
        {
            if (step.LoadedInPoll is not null && step.Guards.Length > 0)
                SettleFactors(step);
        }

        if (_result.IsOk)
            Plan.RestoreOrder();
    }

    /// <summary>The device may be another one when it returns, so even what is read once is read again.</summary>
    private void FailAll()
    {
        device.FailPoll();
        foreach (var step in Plan.Steps)
        {
            step.Expire();
            step.LoadedInPoll = null;
            foreach (var factor in step.Factors)
                factor.Loaded = null;
        }

        if (_lastSilence.Status == RequestStatus.Unreachable)
            return;
        _wasSilent = true;
        _unit.NoteSilentPoll();
    }

    private void SettleFactors(PollStep step)
    {
        var isSpoilt = false;
        foreach (var guard in step.Guards)
        {
            if (guard.Settle() && !(guard.IsStrict && _lastSilence.Status == RequestStatus.Cancelled))
                continue;
            isSpoilt = true;
            Plan.Expire(guard.Factor.Request);
            foreach (var value in guard.Values)
                device.SetQuality(value, Quality.Bad);
        }

        if (!isSpoilt)
            return;
        if (step.LoadedInPoll == _pollNumber)
            _result = _result with { Succeeded = _result.Succeeded - 1 };
        NoteFailure(step, new(RequestStatus.ScaleFactorChanged));
        Report(step.Request, new(RequestStatus.ScaleFactorChanged), []);
    }
}
