using System.Numerics;
using PointMap.Polling;
using PointMap.Writing;

namespace PointMap;

#pragma warning disable RS0026 // The overloads differ in their required parameters, so the optional token cannot make a call ambiguous.
public abstract partial class ModbusUnit
{
    /// <summary>Keeps two writes to bits of one register from undoing each other.</summary>
    private readonly Turns _writeTurn = new();

    /// <summary>Checks a write against the template alone, without a connection.</summary>
    /// <returns>Why it would be refused, or null. What depends on a scale factor is checked only by the write itself.</returns>
    public static string? CheckWrite(IDevice device, PointInfo point, PointValue value) => CheckWrite(device, point, [value]);

    /// <summary>Checks a write of all the elements of an array against the template alone.</summary>
    /// <inheritdoc cref="CheckWrite(IDevice, PointInfo, PointValue)" path="/returns"/>
    public static string? CheckWrite(IDevice device, PointInfo point, IReadOnlyList<PointValue> values)
    {
        try
        {
            PointWriter.Check(Owner(device, point).Info, point, Copy(values));
            return null;
        }
        catch (WriteStoppedException stop)
        {
            return stop.Result.Reason;
        }
    }

    /// <summary>Writes a point. The device instance shows the new value after its next poll.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled before anything was written. Later, the outcome is unknown.</exception>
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
    public ValueTask<WriteResult> WriteAsync<T>(ArrayControl<T> control, IReadOnlyList<T> values, CancellationToken cancellationToken = default) =>
        WriteAsync(DeviceOf(control.Device), control.Point, Wrap(control, values), cancellationToken);

    /// <summary>Writes a point of any device. Text may spell a number, <c>true</c> or <c>false</c>, an enum's name, or flags as <c>A|B</c>.</summary>
    /// <inheritdoc cref="Write{T}(Control{T}, T, CancellationToken)" path="/exception"/>
    public WriteResult Write(IDevice device, PointInfo point, PointValue value, CancellationToken cancellationToken = default) =>
        Write(device, point, [value], cancellationToken);

    /// <inheritdoc cref="Write(IDevice, PointInfo, PointValue, CancellationToken)"/>
    public ValueTask<WriteResult> WriteAsync(IDevice device, PointInfo point, PointValue value, CancellationToken cancellationToken = default) =>
        WriteAsync(device, point, [value], cancellationToken);

    /// <summary>Writes all the elements of an array of any device.</summary>
    /// <inheritdoc cref="Write{T}(Control{T}, T, CancellationToken)" path="/exception"/>
    public WriteResult Write(IDevice device, PointInfo point, IReadOnlyList<PointValue> values, CancellationToken cancellationToken = default) =>
        Blocking.Result(WriteAsync(Owner(device, point), point, Copy(values), blocking: true, cancellationToken));

    /// <inheritdoc cref="Write(IDevice, PointInfo, IReadOnlyList{PointValue}, CancellationToken)"/>
    public ValueTask<WriteResult> WriteAsync(IDevice device, PointInfo point, IReadOnlyList<PointValue> values, CancellationToken cancellationToken = default) =>
        WriteAsync(Owner(device, point), point, Copy(values), blocking: false, cancellationToken);

    /// <summary>The parameter is named after the public one, for the exception.</summary>
    private static Device DeviceOf(Device? control) =>
        control ?? throw new ArgumentException("The control is empty. Take one from a property of a generated device.", nameof(control));

    private static PointValue[] Wrap<T>(ArrayControl<T> control, IReadOnlyList<T> values) => Array.ConvertAll(Copy(values), control.Wrap);

    /// <summary>The caller may change its list while the write waits for its turn.</summary>
    private static T[] Copy<T>(IReadOnlyList<T> values) => [.. values ?? throw new ArgumentNullException(nameof(values))];

    private static Device Owner(IDevice device, PointInfo point)
    {
        ArgumentNullException.ThrowIfNull(device);
        ArgumentNullException.ThrowIfNull(point);
        return device.Info.Find(point.Name) == point
            ? device.AsDevice()
            : throw new ArgumentException($"'{point.Name}' is a point of another device than {device.Info.Name}.", nameof(point));
    }

    private async ValueTask<WriteResult> WriteAsync(Device device, PointInfo point, PointValue[] values, bool blocking, CancellationToken cancellationToken)
    {
        try
        {
            var route = PointWriter.Check(device.Info, point, values);
            await _writeTurn.TakeAsync(blocking, cancellationToken).ConfigureAwait(false);
            BeginOperation();
            try
            {
                return await new PointWriter(this, device, route, blocking, cancellationToken).WriteAsync(values).ConfigureAwait(false);
            }
            finally
            {
                EndOperation();
                _writeTurn.Release();
            }
        }
        catch (WriteStoppedException stop)
        {
            return stop.Result;
        }
    }
}
