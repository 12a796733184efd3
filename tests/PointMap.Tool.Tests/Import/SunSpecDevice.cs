using PointMap.Modbus;

namespace PointMap.Tool.Tests.Import;

internal static class SunSpecDevice
{
    /// <summary>Serves the marker and a chain of raw registers on loopback.</summary>
    public static ModbusSimulator Serve(int baseAddress, ushort[] chain, out string address, out SimulatedDevice device)
    {
        var server = new ModbusSimulator();
        device = server.Add(new DeviceInfo("Raw", () => throw new NotSupportedException(), []));
        device.SetRaw(RegisterTable.Holding, baseAddress, [0x5375, 0x6E53, .. chain]);
        address = server.ListenTcp().ToString();
        return server;
    }
}
