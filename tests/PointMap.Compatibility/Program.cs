using System.Buffers;
using System.Text;
using PointMap;
using PointMap.Compatibility;
using PointMap.History;
using PointMap.Modbus;

// Prints what generated code and the runtime come to together. The output must not depend on the clock or on chance.
var start = new DateTimeOffset(2026, 3, 1, 10, 0, 0, TimeSpan.Zero);
RunSite();
RunLargeDevice();
await PollAndWriteAsync();

void RunSite()
{
    using var store = HistoryStore.CreateTemporary();
    var node = new Node { Info = new() { Metadata = """{"m":{"tariff":0.25}}""" } };
    var site = node.Add(new Site { SourceId = "site" });
    Inverter[] inverters = [node.Add(new Inverter { SourceId = "inv/1" }, site), node.Add(new Inverter { SourceId = "inv/2" }, site)];
    site.WindowClosed += window => Print(window.WriteJson);
    inverters[0].WindowClosed += window => Print(window.WriteJson);

    for (var step = 0; step < 12; step++)
    {
        var time = start.AddSeconds(step * 25);
        foreach (var inverter in inverters)
        {
            Load(inverter, step);
            inverter.Evaluate(time);
            store.Append(inverter);
            Print(inverter.WriteJson);
        }

        site.Evaluate(time);
        Print(site.WriteJson);

        var copy = new Inverter();
        node.Snapshot(inverters[0], copy);
        Console.WriteLine($"{((ISource)copy).Power} {copy.Serial} {copy.Status} {copy.Cells[1]} {copy.GetQuality(Inverter.Points.Heat)}");
    }

    var rows = store.Query(new()
    {
        Devices = inverters,
        Metrics = ["Energy", "Mean", "Growth"],
        TimeGroup = TimeGroup.Day,
        From = new DateTime(2026, 3, 1),
        To = new DateTime(2026, 3, 2),
    });
    foreach (var row in rows)
        Console.WriteLine($"{row.Period} {row["Energy"]} {row["Mean"]} {row["Growth"]}");
}

// The steps pass through a failed poll, a sentinel, a value above its limit, an unnamed code and a range that cuts a value.
static void Load(Inverter inverter, int step)
{
    inverter.Price = step - 2;
    if (step == 5)
    {
        inverter.FailPoll();
        return;
    }

    var power = step == 8 ? 0x8000 : 300 * step;
    var bytes = BytesOf([0x6162, 0x3100 + step, 0xFFFF, power, 100 * step, 1, step % 3, step % 8, 3300, 3310 + step, 0x42C0 + step, 0, 0]);
    var cut = step % 2 == 0 ? 13 : 5;
    inverter.LoadRegisters(RegisterTable.Holding, 0, bytes.AsSpan(0, cut * 2));
    if (cut < 13)
        inverter.LoadRegisters(RegisterTable.Holding, cut, bytes.AsSpan(cut * 2));
}

// It has more than 256 points, so its generated code shares loops.
void RunLargeDevice()
{
    var rack = new Rack();
    foreach (var request in Rack.Definition.ReadPlan)
    {
        var registers = Enumerable.Range(request.Address, request.Count).Select(address => address * 251);
        rack.LoadRegisters(request.Table, request.Address, BytesOf(registers));
    }

    rack.Evaluate(start);
    Print(rack.WriteJson);
}

static async Task PollAndWriteAsync()
{
    using var simulator = new ModbusSimulator();
    simulator.Add(Inverter.Definition, unit: 1);
    using var client = ModbusClient.Tcp("127.0.0.1", simulator.ListenTcp().Port, new() { Timeout = TimeSpan.FromMinutes(1) });
    var unit = client.Unit(1);
    var inverter = new Inverter();

    var allowed = await unit.WriteAsync(inverter.LimitControl, 62.5);
    var tooHigh = await unit.WriteAsync(inverter.LimitControl, 120);
    var poll = await unit.PollAsync(inverter);
    Console.WriteLine($"{allowed.Outcome} {tooHigh.Outcome} {poll.IsOk} {inverter.Limit}");
}

static byte[] BytesOf(IEnumerable<int> registers) =>
    [.. registers.SelectMany(register => new[] { (byte)(register >> 8), (byte)register })];

static void Print(Action<IBufferWriter<byte>> write)
{
    var json = new ArrayBufferWriter<byte>();
    write(json);
    Console.WriteLine(Encoding.UTF8.GetString(json.WrittenSpan));
}
