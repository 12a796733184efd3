using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using PointMap.Modbus;
using PointMap.Tool.Live;
using PointMap.Tool.Options;

namespace PointMap.Tool.Commands;

internal sealed class SimulateCommand : DeviceCommand
{
    /// <summary>Port 502 needs privileges.</summary>
    private const int DefaultPort = 5020;

    private readonly Option<int?> _port = new("--port") { Description = "The TCP port, or 0 for any that is free. [default: 5020]", HelpName = "N" };
    private readonly Option<string> _address = new("--address") { Description = "The IP address to listen on. [default: 127.0.0.1]", HelpName = "ip" };
    private readonly Option<bool> _rtuOverTcp = new("--rtu-over-tcp") { Description = "Serve RTU frames on the TCP port." };
    private readonly Option<int?> _unit = ConnectionOptions.CreateUnitOption("The unit id; several devices count up from it. [default: any id for one device, from 1 for several]");
    private readonly Option<string[]> _set = new("--set") { Description = "Fix a point at a value.", HelpName = "Name=value" };
    private readonly SerialOptions _serial;

    public SimulateCommand(Terminal terminal)
        : base("simulate", "Serves devices that behave as their templates say, until interrupted.", terminal)
    {
        Array.ForEach<Option>([_port, _address, _rtuOverTcp, _unit, _set], Add);
        _serial = new SerialOptions(this);
        SetAction(RunAsync);
    }

    private static void Set(SimulatedDevice device, string text)
    {
        var assignment = Assignment.Parse(device.Info, text);
        try
        {
            device.Set(assignment.Point, assignment.Values);
        }
        catch (ArgumentException refusal)
        {
            throw CommandException.Usage($"--set {text}: {ExceptionText.Of(refusal)}");
        }
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (serial, endPoint, firstUnit) = (_serial.Read(parsed), ReadEndPoint(parsed), ConnectionOptions.ReadUnit(parsed, _unit));
        if (serial is not null && (parsed.GetValue(_port) is not null || parsed.GetValue(_address) is not null || parsed.GetValue(_rtuOverTcp)))
            throw CommandException.Usage("--serial cannot be combined with --port, --address or --rtu-over-tcp.");
        var infos = ChooseDevices(parsed);
        if ((firstUnit ?? 1) + infos.Count - 1 > byte.MaxValue)
            throw CommandException.Usage($"The unit ids of {infos.Count} devices would run past 255.");

        using var simulator = new ModbusSimulator();
        var units = new List<string>();
        foreach (var (index, info) in infos.Index())
        {
            var unit = firstUnit is null && infos.Count == 1 ? null : (byte?)((firstUnit ?? 1) + index);
            var device = simulator.Add(info, unit);
            Array.ForEach(parsed.GetValue(_set) ?? [], text => Set(device, text));
            units.Add($"{info.Name} as {(unit is null ? "any unit" : $"unit {unit}")}");
        }

        Terminal.Output.WriteLine($"Listening on {Listen(simulator, serial, endPoint, parsed.GetValue(_rtuOverTcp))} with {string.Join(", ", units)}. Press Ctrl+C to stop.");
        Terminal.Output.Flush();
        await Task.Delay(Timeout.Infinite, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return ExitCode.Success;
    }

    private static string Listen(ModbusSimulator simulator, SerialSettings? serial, IPEndPoint endPoint, bool isRtu)
    {
        try
        {
            if (serial is null)
                return (isRtu ? simulator.ListenRtuOverTcp(endPoint.Port, endPoint.Address) : simulator.ListenTcp(endPoint.Port, endPoint.Address)).ToString();
            simulator.ListenSerial(serial);
            return serial.PortName;
        }
        catch (SocketException error)
        {
            throw new CommandException($"Cannot listen on {endPoint}: {error.Message.TrimEnd('.')}.");
        }
    }

    private IPEndPoint ReadEndPoint(ParseResult parsed)
    {
        var (port, address) = (parsed.GetValue(_port) ?? DefaultPort, IPAddress.Loopback);
        if (port is < 0 or > IPEndPoint.MaxPort)
            throw CommandException.Usage("--port must be from 0 to 65535.");
        return parsed.GetValue(_address) is not { } text || IPAddress.TryParse(text, out address)
            ? new IPEndPoint(address, port)
            : throw CommandException.Usage($"--address takes an IP address, not '{text}'.");
    }

    private List<DeviceInfo> ChooseDevices(ParseResult parsed)
    {
        var named = parsed.GetValue(_set) is [_, ..] ? [LoadOne(parsed)] : LoadAll(parsed);
        return named.Where(info => info.Points.Any(point => point.Register is not null)).ToList() is [_, ..] infos
            ? infos
            : throw new CommandException("No point has an address, so there is nothing to simulate.");
    }
}
