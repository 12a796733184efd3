using System.Runtime.CompilerServices;
using PointMap.Polling;

namespace PointMap;

/// <summary>
/// One unit id on a Modbus connection or bus. It polls and writes any generated device.
/// Faults are results, not exceptions. Several threads may use a unit at once, but only one may poll each device.
/// </summary>
/// <remarks>Get one from a <c>ModbusClient</c> or an NModbus master, or derive from it to use another transport.</remarks>
/// <param name="id">The unit id.</param>
public abstract partial class ModbusUnit(byte id)
{
    /// <summary>
    /// Raised within a poll for each request that it loads or fails, and once more for one that a changed scale factor
    /// then spoils. If a handler throws, the poll finishes first and then throws that exception.
    /// </summary>
    public event PollObserver? RequestCompleted;

    /// <summary>The unit id.</summary>
    public byte Id { get; } = id;

    /// <summary>How many times a read is repeated after a timeout or a damaged reply. A write never is. The default is 0.</summary>
    public int Retries
    {
        get;
        set => field = value >= 0
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "The number of retries cannot be negative.");
    }

    /// <summary>How many times a request is repeated after a "busy" reply. The default is 3.</summary>
    public int BusyRetries
    {
        get;
        set => field = value >= 0
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "The number of retries cannot be negative.");
    } = 3;

    /// <summary>The wait after a "busy" reply. The default is 100 ms.</summary>
    public TimeSpan BusyDelay
    {
        get;
        set => field = value >= TimeSpan.Zero
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "The delay cannot be negative.");
    } = TimeSpan.FromMilliseconds(100);

    /// <summary>The clock that stamps polls and times <c>every</c>.</summary>
    public TimeProvider TimeProvider
    {
        get;
        set => field = value ?? throw new ArgumentNullException(nameof(value));
    } = TimeProvider.System;

    /// <summary>Reads the points that are due, then evaluates the device at the current time.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled. The points not yet read are Bad.</exception>
    /// <exception cref="InvalidOperationException">Another poll of the device is under way.</exception>
    public PollResult Poll(IDevice device, CancellationToken cancellationToken = default) =>
        Blocking.Result(PollerOf(device).PollAsync(this, evaluate: true, blocking: true, cancellationToken));

    /// <inheritdoc cref="Poll"/>
    public ValueTask<PollResult> PollAsync(IDevice device, CancellationToken cancellationToken = default) =>
        PollerOf(device).PollAsync(this, evaluate: true, blocking: false, cancellationToken);

    /// <summary>
    /// As <see cref="Poll"/>, but leaves <see cref="Device.Evaluate"/> to the caller, who must call it before using the values.
    /// </summary>
    /// <inheritdoc cref="Poll" path="/exception"/>
    public PollResult Load(IDevice device, CancellationToken cancellationToken = default) =>
        Blocking.Result(PollerOf(device).PollAsync(this, evaluate: false, blocking: true, cancellationToken));

    /// <inheritdoc cref="Load"/>
    public ValueTask<PollResult> LoadAsync(IDevice device, CancellationToken cancellationToken = default) =>
        PollerOf(device).PollAsync(this, evaluate: false, blocking: false, cancellationToken);

    /// <summary>Reads raw registers or bits in one request.</summary>
    /// <param name="table">The address space.</param>
    /// <param name="address">The first zero-based wire address.</param>
    /// <param name="values">
    /// Takes one element for each register (at most 125), or 0 or 1 for each bit (at most 2,000). A failure leaves it as it was.
    /// </param>
    /// <param name="cancellationToken">Ends the wait.</param>
    /// <exception cref="ArgumentException">The range is empty, too long for one request, or ends past address 65535.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public RequestResult Read(RegisterTable table, int address, Memory<ushort> values, CancellationToken cancellationToken = default) =>
        Blocking.Result(ReadAsync(table, address, values, blocking: true, cancellationToken));

    /// <inheritdoc cref="Read"/>
    public ValueTask<RequestResult> ReadAsync(
        RegisterTable table, int address, Memory<ushort> values, CancellationToken cancellationToken = default) =>
        ReadAsync(table, address, values, blocking: false, cancellationToken);

    /// <summary>Sends a request. It repeats a read that was lost, and any request while the device is busy and so did nothing.</summary>
    internal ValueTask<RequestResult> RequestAsync(
        ModbusRequest request, Memory<byte> data, bool blocking, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        data = data[..request.DataLength];
        var first = SendAsync(request, data, blocking, cancellationToken);
        if (!first.IsCompletedSuccessfully)
            return FinishAsync(first, request, data, blocking, cancellationToken);
        var result = first.Result;
        return result.IsOk ? new(result) : FinishAsync(new(result), request, data, blocking, cancellationToken);
    }

    internal void Report(IDevice device, ModbusRequest request, RequestResult result, ReadOnlySpan<byte> data) =>
        RequestCompleted?.Invoke(device.AsDevice(), request, result, data);

    /// <summary>
    /// Why polls are to fail without a request for now, if they are. Somebody waits for a write or a raw read, so those are
    /// always tried.
    /// </summary>
    internal virtual Exception? ReasonToRest => null;

    /// <summary>A poll, a write or a raw read starts.</summary>
    internal virtual void BeginOperation()
    {
    }

    internal virtual void EndOperation()
    {
    }

    /// <summary>A poll sent requests and the device answered none.</summary>
    internal virtual void NoteSilentPoll()
    {
    }

    /// <summary>Sends one request, once, and waits for its reply. It reports faults as results.</summary>
    /// <param name="request">A request within the protocol's limits. Answer a function that you do not know with exception 1.</param>
    /// <param name="data">
    /// What to write, or the place for what is read: two bytes a register, high byte first, or eight bits to a byte, lowest first.
    /// </param>
    /// <param name="blocking">Whether to do the work on the calling thread, and return a completed task.</param>
    /// <param name="cancellationToken">
    /// Throws until the request is sent. After that, the result is <see cref="RequestStatus.Cancelled"/>.
    /// </param>
    protected abstract ValueTask<RequestResult> SendAsync(
        ModbusRequest request, Memory<byte> data, bool blocking, CancellationToken cancellationToken);

    private static Poller PollerOf(IDevice device)
    {
        ArgumentNullException.ThrowIfNull(device);
        var polled = device.AsDevice();
        return polled.Poller ??= new Poller(polled);
    }

    [AsyncMethodBuilder(typeof(PooledBuilder<>))]
    private async ValueTask<RequestResult> FinishAsync(
        ValueTask<RequestResult> first, ModbusRequest request, Memory<byte> data, bool blocking, CancellationToken cancellationToken)
    {
        var result = await first.ConfigureAwait(false);
        var busyRetriesLeft = BusyRetries;
        var retriesLeft = request.IsWrite ? 0 : Retries;
        while (true)
        {
            if (result.ExceptionCode == RequestResult.Busy && busyRetriesLeft > 0)
            {
                busyRetriesLeft--;
                await Blocking.DelayAsync(BusyDelay, blocking, cancellationToken).ConfigureAwait(false);
            }
            else if (result.Status is RequestStatus.Timeout or RequestStatus.InvalidReply && retriesLeft > 0)
            {
                retriesLeft--;
                cancellationToken.ThrowIfCancellationRequested();
            }
            else
            {
                break;
            }

            result = await SendAsync(request, data, blocking, cancellationToken).ConfigureAwait(false);
        }

        if (result.Status == RequestStatus.Cancelled && !request.IsWrite)
            throw new OperationCanceledException(cancellationToken);
        return result;
    }

    private async ValueTask<RequestResult> ReadAsync(
        RegisterTable table, int address, Memory<ushort> values, bool blocking, CancellationToken cancellationToken)
    {
        ModbusRequest.CheckRange(table, address, values.Length);
        var request = ModbusRequest.Read(table, address, values.Length);
        if (request.Count < 1 || request.Count > request.MaxCount)
            throw new ArgumentException($"One request reads 1 to {request.MaxCount} values, not {request.Count}.", nameof(values));

        var data = new byte[request.DataLength];
        BeginOperation();
        try
        {
            var result = await RequestAsync(request, data, blocking, cancellationToken).ConfigureAwait(false);
            for (var i = 0; result.IsOk && i < values.Length; i++)
                values.Span[i] = request.ValueIn(data, i);
            return result;
        }
        finally
        {
            EndOperation();
        }
    }
}
