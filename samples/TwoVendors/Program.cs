using PointMap.Modbus;
using TwoVendors;

IMeter[] meters = [new Northwind(), new Contoso { Fuse = 35 }];

// The simulator stands in for both meters, as the units 1 and 2.
using var simulator = new ModbusSimulator();
simulator.Add(Northwind.Definition, unit: 1);
simulator.Add(Contoso.Definition, unit: 2);
using var client = ModbusClient.Tcp("127.0.0.1", simulator.ListenTcp().Port);

// From here on, the code knows only the model.
byte unit = 1;
foreach (var meter in meters)
{
    await client.Unit(unit++).PollAsync(meter);
    Console.WriteLine($"{meter.SourceId,-10} {meter.Power,7:F0} W   L1 {meter.Currents[0],5:F1} A   {meter.Load,5:F1} % of the fuse   {(meter.Hertz is { } hertz ? $"{hertz:F2} Hz" : "no frequency")}");
}
