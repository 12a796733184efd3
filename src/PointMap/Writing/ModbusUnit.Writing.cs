using System.Numerics;
using PointMap.Polling;
using PointMap.Writing;

namespace PointMap;

#pragma warning disable RS0026 // The overloads differ in their required parameters, so the optional token cannot make a call ambiguous.
public abstract partial class ModbusUnit
{
    /// <summary>Keeps two writes to bits of one register from undoing each other, and any from coming between another's steps.</summary>
    private readonly Turns _writeTurn = new();

    /// <summary>Checks a write against the template alone, without a connection.</summary>
    /// <returns>Why it would be refused, or null. What depends on a scale factor is checked only by the write itself.</returns>
    public static string? CheckWrite(IDevice device, PointInfo point, PointValue value) => CheckWrite(device, point, [value]);

    /// <summary>Checks a write of all the elements of an array against the template alone.</summary>
    /// <inheritdoc cref="CheckWrite(IDevice, PointInfo, PointValue)" path="/returns"/>
    public static string? CheckWrite(IDevice device, PointInfo point, IReadOnlyList<PointValue> values) =>
        CheckWriteAll(device, [new(point, values)]);

    /// <summary>Checks the writes of a <see cref="WriteAll"/> against the template alone.</summary>
    /// <inheritdoc cref="CheckWrite(IDevice, PointInfo, PointValue)" path="/returns"/>
    public static string? CheckWriteAll(IDevice device, IReadOnlyList<PointWrite> writes)
    {
        try
        {
            WritePlan.Of(Owner(device, writes).Info, writes);
            return null;
        }
        catch (WriteStoppedException stop)
        {
            return stop.Result.Reason;
        }
    }

    /// <summary>Writes a point. The device instance shows the new value after its next poll.</summary>
    /// <exception cref="OperationCanceledException">
    /// The token was cancelled before anything was written. Later, the outcome is unknown.
    /// </exception>
    public WriteResult Write<T>(Control<T> control, T value, CancellationToken cancellationToken = default) =>
        Write(DeviceOf(control.Device), control.Point, control.Wrap(value), cancellationToken);

    /// <inheritdoc cref="Write{T}(Control{T}, T, CancellationToken)"/>
    public ValueTask<WriteResult> WriteAsync<T>(Control<T> control, T value, CancellationToken cancellationToken = default) =>
        WriteAsync(DeviceOf(control.Device), control.Point, control.Wrap(value), cancellationToken);

    /// <summary>Writes a point of any integer type, without a cast. A value that the type cannot hold is refused.</summary>
    /// <inheritdoc cref="Write{T}(Control{T}, T, CancellationToken)" path="/exception"/>
    public WriteResult Write<T>(Control<T> control, long value, CancellationToken cancellationToken = default)
        where T : IBinaryInteger<T> => Write(DeviceOf(control.Device), control.Point, value, cancellationToken);

    /// <inheritdoc cref="Write{T}(Control{T}, long, CancellationToken)"/>
    public ValueTask<WriteResult> WriteAsync<T>(Control<T> control, long value, CancellationToken cancellationToken = default)
        where T : IBinaryInteger<T> => WriteAsync(DeviceOf(control.Device), control.Point, value, cancellationToken);

    /// <summary>Writes all the elements of an array.</summary>
    /// <inheritdoc cref="Write{T}(Control{T}, T, CancellationToken)" path="/exception"/>
    public WriteResult Write<T>(ArrayControl<T> control, IReadOnlyList<T> values, CancellationToken cancellationToken = default) =>
        Write(DeviceOf(control.Device), control.Point, Wrap(control, values), cancellationToken);

    /// <inheritdoc cref="Write{T}(ArrayControl{T}, IReadOnlyList{T}, CancellationToken)"/>
    public ValueTask<WriteResult> WriteAsync<T>(
        ArrayControl<T> control, IReadOnlyList<T> values, CancellationToken cancellationToken = default) =>
        WriteAsync(DeviceOf(control.Device), control.Point, Wrap(control, values), cancellationToken);

    /// <summary>
    /// Writes a point of any device. Text may spell a number, <c>true</c> or <c>false</c>, an enum's name, or flags as
    /// <c>A|B</c>.
    /// </summary>
    /// <inheritdoc cref="Write{T}(Control{T}, T, CancellationToken)" path="/exception"/>
    public WriteResult Write(IDevice device, PointInfo point, PointValue value, CancellationToken cancellationToken = default) =>
        Write(device, point, [value], cancellationToken);

    /// <inheritdoc cref="Write(IDevice, PointInfo, PointValue, CancellationToken)"/>
    public ValueTask<WriteResult> WriteAsync(
        IDevice device, PointInfo point, PointValue value, CancellationToken cancellationToken = default) =>
        WriteAsync(device, point, [value], cancellationToken);

    /// <summary>Writes all the elements of an array of any device.</summary>
    /// <inheritdoc cref="Write{T}(Control{T}, T, CancellationToken)" path="/exception"/>
    public WriteResult Write(
        IDevice device, PointInfo point, IReadOnlyList<PointValue> values, CancellationToken cancellationToken = default) =>
        WriteAll(device, [new(point, values)], cancellationToken);

    /// <inheritdoc cref="Write(IDevice, PointInfo, IReadOnlyList{PointValue}, CancellationToken)"/>
    public ValueTask<WriteResult> WriteAsync(
        IDevice device, PointInfo point, IReadOnlyList<PointValue> values, CancellationToken cancellationToken = default) =>
        WriteAllAsync(device, [new(point, values)], cancellationToken);

    /// <summary>
    /// Writes several points in order, with no other write of this unit between them, and stops at the first that is not done.
    /// Neighbours under <c>together</c> that follow one another go in one request. Nothing is sent if the template refuses any.
    /// </summary>
    /// <inheritdoc cref="Write{T}(Control{T}, T, CancellationToken)" path="/exception"/>
    public WriteResult WriteAll(IDevice device, IReadOnlyList<PointWrite> writes, CancellationToken cancellationToken = default) =>
        Blocking.Result(WriteAsync(Owner(device, writes), writes, blocking: true, cancellationToken));

    /// <inheritdoc cref="WriteAll"/>
    public ValueTask<WriteResult> WriteAllAsync(
        IDevice device, IReadOnlyList<PointWrite> writes, CancellationToken cancellationToken = default) =>
        WriteAsync(Owner(device, writes), writes, blocking: false, cancellationToken);

    /// <summary>The parameter is named after the public one, for the exception.</summary>
    private static Device DeviceOf(Device? control) =>
        control ?? throw new ArgumentException("The control is empty. Take one from a property of a generated device.", nameof(control));

    private static PointValue[] Wrap<T>(ArrayControl<T> control, IReadOnlyList<T> values) =>
        [.. (values ?? throw new ArgumentNullException(nameof(values))).Select(control.Wrap)];

    private static Device Owner(IDevice device, IReadOnlyList<PointWrite> writes)
    {
        ArgumentNullException.ThrowIfNull(device);
        ArgumentNullException.ThrowIfNull(writes);
        foreach (var write in writes)
            RequirePointOf(device, write.Point);
        return device.AsDevice();
    }

    private static void RequirePointOf(IDevice device, PointInfo point)
    {
        if (device.Info.Find(point.Name) != point)
            throw new ArgumentException($"'{point.Name}' is a point of another device than {device.Info.Name}.", nameof(point));
    }

    private async ValueTask<WriteResult> WriteAsync(
        Device device, IReadOnlyList<PointWrite> writes, bool blocking, CancellationToken cancellationToken)
    {
        List<WriteBatch> batches;
        try
        {
            batches = WritePlan.Of(device.Info, writes);
        }
        catch (WriteStoppedException stop)
        {
            return stop.Result;
        }

        await _writeTurn.TakeAsync(blocking, cancellationToken).ConfigureAwait(false);
        BeginOperation();
        try
        {
            for (var done = 0; done < batches.Count; done++)
            {
                var result = await WriteAsync(device, batches[done], isFirst: done == 0, blocking, cancellationToken).ConfigureAwait(false);
                if (result.IsDone)
                    continue;

                // The earlier steps have changed the device.
                var progress = $"{done} of {batches.Count} steps were done; '{batches[done].Writes[0].Route.Target.Name}': {result}";
                return done == 0 ? result : new(WriteOutcome.Unknown, progress, result.Failure);
            }

            return new(WriteOutcome.Done);
        }
        finally
        {
            EndOperation();
            _writeTurn.Release();
        }
    }

    private async ValueTask<WriteResult> WriteAsync(
        Device device, WriteBatch batch, bool isFirst, bool blocking, CancellationToken cancellationToken)
    {
        try
        {
            return await new PointWriter(this, device, batch, blocking, cancellationToken).WriteAsync().ConfigureAwait(false);
        }
        catch (WriteStoppedException stop)
        {
            return stop.Result;
        }
        catch (OperationCanceledException) when (!isFirst)
        {
            return new(WriteOutcome.NotSent, "The wait was cancelled.", new(RequestStatus.Cancelled));
        }
    }
}
