using System.CommandLine;
using System.Globalization;
using System.Net;
using PointMap.Modbus;

namespace PointMap.Tool.Options;

/// <summary>The options that say where a device is, and how to talk to it.</summary>
internal sealed class ConnectionOptions
{
    private const int ModbusPort = 502;

    private readonly Option<string> _tcp = new("--tcp") { Description = "Use Modbus TCP. The default port is 502.", HelpName = "host:port" };
    private readonly Option<string> _rtuOverTcp = new("--rtu-over-tcp") { Description = "Use RTU frames over TCP, as serial device servers do.", HelpName = "host:port" };
    private readonly Option<int?> _unit = CreateUnitOption("The unit id. [default: 1]");
    private readonly Option<TimeSpan?> _timeout = DurationOption.Create("--timeout", "How long to wait for a connection, and for each reply. [default: 2s]", mayBeZero: false);
    private readonly Option<TimeSpan?> _gap = DurationOption.Create("--gap", "The least time between a reply and the next request.");
    private readonly Option<TimeSpan?> _delay = DurationOption.Create("--delay-after-connect", "The wait before the first request on a connection.");
    private readonly Option<bool> _close = new("--close-after-poll") { Description = "Connect anew for each poll or write." };
    private readonly SerialOptions _serial;
    private readonly Option[] _all;

    public ConnectionOptions(Command command)
    {
        var others = command.Options.Count;
        Array.ForEach<Option>([_tcp, _rtuOverTcp], command.Add);
        _serial = new SerialOptions(command);
        Array.ForEach<Option>([_unit, _timeout, _gap, _delay, _close], command.Add);
        _all = [.. command.Options.Skip(others)];
    }

    public static Option<int?> CreateUnitOption(string description) => new("--unit") { Description = description, HelpName = "id" };

    public static byte? ReadUnit(ParseResult parsed, Option<int?> option) =>
        parsed.GetValue(option) is not (< 0 or > byte.MaxValue) and var id ? (byte?)id : throw CommandException.Usage("--unit must be from 0 to 255.");

    public bool IsAnyGiven(ParseResult parsed) => Array.Exists(_all, option => parsed.GetResult(option) is { Implicit: false });

    /// <summary>A client that has yet to connect, and the unit to use on it.</summary>
    public ModbusClient CreateClient(ParseResult parsed, out ModbusUnit unit)
    {
        var id = ReadUnit(parsed, _unit) ?? 1;
        var options = new ModbusClientOptions { RequestGap = parsed.GetValue(_gap) ?? default, DelayAfterConnect = parsed.GetValue(_delay) ?? default, CloseAfterPoll = parsed.GetValue(_close) };
        var timeout = parsed.GetValue(_timeout) ?? options.Timeout;
        options = options with { Timeout = timeout, ConnectTimeout = timeout };
        var client = (parsed.GetValue(_tcp), parsed.GetValue(_rtuOverTcp), _serial.Read(parsed)) switch
        {
            ({ } address, null, null) => Connect(_tcp, address, (host, port) => ModbusClient.Tcp(host, port, options)),
            (null, { } address, null) => Connect(_rtuOverTcp, address, (host, port) => ModbusClient.RtuOverTcp(host, port, options)),
            (null, null, { } serial) => ModbusClient.Serial(serial, options),
            _ => throw CommandException.Usage("Say where the device is, with one of --tcp, --rtu-over-tcp and --serial."),
        };
        unit = client.Unit(id);
        return client;
    }

    private static ModbusClient Connect(Option option, string address, Func<string, int, ModbusClient> create)
    {
        // An IPv6 address has colons of its own, and needs brackets to have a port.
        var colon = address.Count(letter => letter == ':') == 1 || address.Contains("]:", StringComparison.Ordinal) ? address.LastIndexOf(':') : -1;
        var (host, port) = (colon < 0 ? address : address[..colon], ModbusPort);
        return Uri.CheckHostName(host) != UriHostNameType.Unknown && host.Length < byte.MaxValue
            && (colon < 0 || (int.TryParse(address[(colon + 1)..], NumberStyles.None, CultureInfo.InvariantCulture, out port) && port is > 0 and <= IPEndPoint.MaxPort))
            ? create(host, port)
            : throw CommandException.Usage($"{option.Name} takes a host and a port, as in 192.168.1.20:502, not '{address}'.");
    }
}
