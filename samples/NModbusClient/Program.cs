// Polls and writes a meter through NModbus. Start one first:
//   pointmap simulate samples/Quickstart --port 5020
using System.Globalization;
using System.Net.Sockets;
using NModbus;
using PointMap;
using Quickstart;

var port = args.Length > 0 ? int.Parse(args[0], CultureInfo.InvariantCulture) : 5020;

// The generator adds NModbusUnit to any project that references NModbus.
var unit = new NModbusUnit(Connect(), id: 1);
var meter = new Meter();

Console.WriteLine($"Write 12.5 kW: {unit.Write(meter.DemandLimitControl, 12.5)}");
for (var i = 0; i < 3; i++)
{
    var poll = unit.Poll(meter);
    Console.WriteLine($"{meter.Serial}: {meter.VoltageL1} V, {meter.Power} kVA, limit {meter.DemandLimit} kW ({poll})");

    // NModbus never reconnects, and a late reply would leave it one reply behind.
    if (poll.Failure.Status is not (RequestStatus.Ok or RequestStatus.ExceptionReply))
    {
        unit.Master.Dispose();
        unit.Master = Connect();
    }

    Thread.Sleep(500);
}

unit.Master.Dispose();

IModbusMaster Connect()
{
    var master = new ModbusFactory().CreateMaster(new TcpClient("127.0.0.1", port));

    // Without these, NModbus waits for ever.
    master.Transport.ReadTimeout = 2000;
    master.Transport.WriteTimeout = 2000;
    return master;
}
