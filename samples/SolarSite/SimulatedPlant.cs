using PointMap.Modbus;

namespace SolarSite;

/// <summary>Three inverters, a meter and a weather station on one Modbus TCP port of loopback.</summary>
internal static class SimulatedPlant
{
    /// <summary>Starts the devices, and gives the bus their address.</summary>
    public static ModbusSimulator Start(IConfigurationSection bus)
    {
        var simulator = new ModbusSimulator();
        for (byte unit = 1; unit <= 3; unit++)
        {
            var inverter = simulator.Add(Inverter.Definition, unit);
            inverter.Set(Inverter.Points.Status, "Running");
            inverter.Set(Inverter.Points.Alarms, 0);
            inverter.Set(Inverter.Points.Limit, 100);
        }

        simulator.Add(Meter.Definition, unit: 10);
        simulator.Add(Weather.Definition, unit: 20);
        bus["Tcp"] = simulator.ListenTcp().ToString();
        return simulator;
    }
}
