using PointMap.Writing;

namespace PointMap.Gateway;

/// <summary>The points that the configuration lets others write, by control ID.</summary>
/// <param name="refreshLimit">How long a value is refreshed after it was set.</param>
internal sealed class ControlSet(TimeSpan refreshLimit) : IDisposable
{
    private readonly Dictionary<string, (ScheduledDevice ScheduledDevice, PointInfo Point)> _controls = new(StringComparer.Ordinal);
    private readonly Dictionary<ScheduledDevice, Refresher> _refreshers = [];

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

    public bool TryAdd(string id, ScheduledDevice scheduled, PointInfo point)
    {
        if (!_refreshers.ContainsKey(scheduled))
            _refreshers[scheduled] = new(scheduled, refreshLimit);
        return _controls.TryAdd(id, (scheduled, point));
    }

    /// <summary>Why a write would be refused, as far as that is known without the device; or null.</summary>
    public string? Check(string id, string value)
    {
        if (!_controls.TryGetValue(id, out var control))
            return NotAllowed(id);
        return IsRelease(id, value) ? null : ModbusUnit.CheckWrite(control.ScheduledDevice.Device, control.Point, value);
    }

    public async Task<WriteResult> WriteAsync(string id, string value, GatewayContext context, CancellationToken cancellationToken)
    {
        if (!_controls.TryGetValue(id, out var control))
            return new(WriteOutcome.Refused, NotAllowed(id));
        if (!IsRelease(id, value))
            return await _refreshers[control.ScheduledDevice]
                .WriteAsync(id, control.Point, value, context, cancellationToken)
                .ConfigureAwait(false);
        Release(id);
        return new(WriteOutcome.Done);
    }

    public bool Release(string id) =>
        _controls.TryGetValue(id, out var control) && _refreshers[control.ScheduledDevice].Release(control.Point);

    /// <summary>Ends all refreshing.</summary>
    public void Dispose()
    {
        foreach (var refresher in _refreshers.Values)
            refresher.Dispose();
    }

    /// <summary>An instruction can only set values, so one word that is no value of the point releases it.</summary>
    private bool IsRelease(string id, string value)
    {
        var (scheduled, point) = _controls[id];
        return value.Equals("release", StringComparison.OrdinalIgnoreCase)
            && WriteRoute.Find(scheduled.Device.Info, point).Refresh is not null
            && ModbusUnit.CheckWrite(scheduled.Device, point, value) is not null;
    }

    private static string NotAllowed(string id) => $"'{id}' is not a control that the configuration allows.";
}
