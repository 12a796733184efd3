using PointMap.Writing;

namespace PointMap.Gateway;

/// <summary>The points that the configuration lets others write, by control ID.</summary>
internal sealed class ControlSet
{
    private readonly Dictionary<string, (ScheduledDevice ScheduledDevice, PointInfo Point)> _controls = new(StringComparer.Ordinal);

    public static bool CanControl(DeviceInfo info, PointInfo point)
    {
        try
        {
            return !point.IsArray && !WriteRoute.Find(info, point).Target.IsArray;
        }
        catch (WriteStoppedException)
        {
            return false;
        }
    }

    public bool TryAdd(string id, ScheduledDevice scheduled, PointInfo point) => _controls.TryAdd(id, (scheduled, point));

    /// <summary>Why a write would be refused, as far as that is known without the device; or null.</summary>
    public string? Check(string id, string value) => _controls.TryGetValue(id, out var control)
        ? ModbusUnit.CheckWrite(control.ScheduledDevice.Device, control.Point, value)
        : NotAllowed(id);

    public async Task<WriteResult> WriteAsync(string id, string value, CancellationToken cancellationToken)
    {
        if (!_controls.TryGetValue(id, out var control))
            return new(WriteOutcome.Refused, NotAllowed(id));
        var (scheduled, point) = control;
        return await scheduled.Unit!.WriteAsync(scheduled.Device, point, value, cancellationToken).ConfigureAwait(false);
    }

    private static string NotAllowed(string id) => $"'{id}' is not a control that the configuration allows.";
}
