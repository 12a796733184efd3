// Polls and writes a meter through NModbus, and serves it to other clients. Start a meter first:
//   pointmap simulate samples/Quickstart --port 5020
// While this runs, read it as a SCADA system would:
//   pointmap read samples/Quickstart --tcp 127.0.0.1:5021
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using NModbus;
using PointMap;
using Quickstart;

var meterPort = Argument(0) ?? 5020;
var servedPort = Argument(1) ?? 5021;
var factory = new ModbusFactory();
var meter = new Meter();

// The generator adds NModbusUnit and NModbusDataStore to any project that references NModbus.
// Given a function, the unit opens its own master, and another after a timeout or a lost connection.
using var unit = new NModbusUnit(() => factory.CreateMaster(new TcpClient("127.0.0.1", meterPort)), id: 1);
Console.WriteLine($"Write 12.5 kW: {unit.Write(meter.DemandLimitControl, 12.5)}");

// A client's write comes here only if the template allows it.
var store = new NModbusDataStore(meter, writes => unit.WriteAll(meter, writes).IsDone);
store.RequestFailed += result => Console.WriteLine($"A client got {result}: {result.Error?.Message}");
using var network = factory.CreateSlaveNetwork(new TcpListener(IPAddress.Loopback, servedPort));
network.AddSlave(factory.CreateSlave(1, store));
var serving = network.ListenAsync();

while (!serving.IsCompleted)
{
    var poll = unit.Poll(meter);
    Console.WriteLine($"{meter.Serial}: {meter.VoltageL1} V, {meter.Power} kVA, limit {meter.DemandLimit} kW ({poll})");
    await Task.Delay(TimeSpan.FromSeconds(1));
}

await serving;

int? Argument(int index) => index < args.Length ? int.Parse(args[index], CultureInfo.InvariantCulture) : null;
