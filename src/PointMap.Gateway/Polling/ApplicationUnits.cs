using Microsoft.Extensions.Logging;

namespace PointMap.Gateway;

/// <summary>The units of a bus that the application makes. Devices with the same id share one, so that their writes take turns.</summary>
internal sealed class ApplicationUnits(string bus, Func<byte, ModbusUnit> createUnit, ILogger logger) : IDisposable
{
    private readonly Dictionary<byte, ModbusUnit> _units = [];

    public ModbusUnit UnitOf(byte id)
    {
        if (!_units.TryGetValue(id, out var unit))
            _units[id] = unit = createUnit(id) ?? throw Mistake("null", id);

        // Otherwise one device's values would be stored as another's.
        return unit.Id == id ? unit : throw Mistake($"unit {unit.Id}", id);
    }

    /// <summary>One that throws must not keep the others, or the history, open.</summary>
    public void Dispose()
    {
        foreach (var unit in _units.Values.Distinct().OfType<IDisposable>())
        {
            try
            {
                unit.Dispose();
            }
            catch (Exception error)
            {
                logger.StopFailed(bus, GatewayLog.Explain(error));
            }
        }
    }

    private InvalidOperationException Mistake(string given, byte id) =>
        new($"The function that was passed to AddBus for '{bus}' returned {given} for the id {id}.");
}
