using PointMap.Modbus;
using Quickstart;

// The simulator stands in for a real meter. It serves the same template on loopback.
using var simulator = new ModbusSimulator();
simulator.Add(Meter.Definition, unit: 1);
var port = simulator.ListenTcp().Port;

using var client = ModbusClient.Tcp("127.0.0.1", port);
var unit = client.Unit(1);
var meter = new Meter();

Console.WriteLine($"{"Time",-10} {"L1 V",6} {"L2 V",6} {"L3 V",6} {"L1 A",6} {"L2 A",6} {"L3 A",6} {"Hz",6} {"kVA",6} {"Wh",9}  Status");
for (var i = 0; i < 5; i++)
{
    await Task.Delay(400);
    var poll = await unit.PollAsync(meter);

    // Each property is typed, and is null unless the device gave a good value.
    Console.WriteLine(
        $"{meter.Time:HH:mm:ss.f} {meter.VoltageL1,6:F1} {meter.VoltageL2,6:F1} {meter.VoltageL3,6:F1} " +
        $"{meter.CurrentL1,6:F2} {meter.CurrentL2,6:F2} {meter.CurrentL3,6:F2} " +
        $"{meter.Frequency,6:F2} {meter.Power,6:F2} {meter.Energy,9}  {(poll.IsOk ? meter.Status : poll)}");
}

// Writes are scaled, and checked against the template before anything is sent.
Console.WriteLine();
Console.WriteLine($"Write 12.5 kW: {await unit.WriteAsync(meter.DemandLimitControl, 12.5)}");
Console.WriteLine($"Write 80 kW:   {await unit.WriteAsync(meter.DemandLimitControl, 80)}");
await unit.PollAsync(meter);
Console.WriteLine($"{meter.Serial} now has a demand limit of {meter.DemandLimit} kW.");
