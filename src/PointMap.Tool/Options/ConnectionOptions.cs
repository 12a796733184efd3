using System.CommandLine;
using System.Globalization;
using System.Net;
using PointMap.Modbus;

namespace PointMap.Tool.Options;

/// <summary>The options that say where a device is, and how to talk to it.</summary>
internal sealed class ConnectionOptions
{
    private const int ModbusPort = 502;

    private readonly Option<string> _tcp = Address("--tcp", "Use Modbus TCP. The default port is 502.");
    private readonly Option<string> _udp = Address("--udp", "Use Modbus UDP.");
    private readonly Option<string> _rtuOverTcp = Address("--rtu-over-tcp", "Use RTU frames over TCP, as serial device servers do.");
    private readonly Option<string> _asciiOverTcp = Address("--ascii-over-tcp", "Use ASCII frames over TCP.");
    private readonly Option<int?> _unit = CreateUnitOption("The unit id. [default: 1]");
    private readonly Option[] _all;

    /// <inheritdoc cref="BusOptions(Command, TimeSpan?)"/>
    public ConnectionOptions(Command command, TimeSpan? shortTimeout = null)
    {
        var others = command.Options.Count;
        Array.ForEach<Option>([_tcp, _udp, _rtuOverTcp, _asciiOverTcp], command.Add);
        Serial = new SerialOptions(command);
        command.Add(_unit);
        Bus = new BusOptions(command, shortTimeout);
        _all = [.. command.Options.Skip(others)];
    }

    public SerialOptions Serial { get; }

    public BusOptions Bus { get; }

    public Option<int?> Unit => _unit;

    public static Option<int?> CreateUnitOption(string description) => new("--unit") { Description = description, HelpName = "id" };

    public static byte? ReadUnit(ParseResult parsed, Option<int?> option) =>
        parsed.GetValue(option) is not (< 0 or > byte.MaxValue) and var id
            ? (byte?)id
            : throw CommandException.Usage("--unit must be from 0 to 255.");

    public bool IsAnyGiven(ParseResult parsed) => Array.Exists(_all, option => parsed.GetResult(option) is { Implicit: false });

    /// <summary>Whether requests go in the frames of a serial line, where unit id 0 is a broadcast.</summary>
    public bool IsLine(ParseResult parsed) => parsed.GetValue(_tcp) is null && parsed.GetValue(_udp) is null;

    /// <summary>The options that the user gave, but for the unit id and the timeout, as words for another command.</summary>
    public IEnumerable<string> Spell(ParseResult parsed) =>
        from option in _all
        where option != _unit && option != Bus.Timeout
        let given = parsed.GetResult(option)
        where given is { Implicit: false }
        from word in given.Tokens.Select(token => Quote(token.Value)).Prepend(option.Name)
        select word;

    /// <summary>A client that has yet to connect, and the unit to use on it.</summary>
    public ModbusClient CreateClient(ParseResult parsed, out ModbusUnit unit)
    {
        var id = ReadUnit(parsed, _unit) ?? 1;
        var options = Bus.Read(parsed);
        var serial = Serial.Read(parsed);
        var tcp = parsed.GetValue(_tcp);
        var udp = parsed.GetValue(_udp);
        var client = (tcp, udp, parsed.GetValue(_rtuOverTcp), parsed.GetValue(_asciiOverTcp), serial) switch
        {
            ({ } address, null, null, null, null) => Connect(_tcp, address, (host, port) => ModbusClient.Tcp(host, port, options)),
            (null, { } address, null, null, null) => Connect(_udp, address, (host, port) => ModbusClient.Udp(host, port, options)),
            (null, null, _, _, _) when options.Lenient => throw CommandException.Usage("--lenient needs --tcp or --udp."),
            (null, null, { } address, null, null) =>
                Connect(_rtuOverTcp, address, (host, port) => ModbusClient.RtuOverTcp(host, port, options)),
            (null, null, null, { } address, null) =>
                Connect(_asciiOverTcp, address, (host, port) => ModbusClient.AsciiOverTcp(host, port, options)),
            (null, null, null, null, { } line) => ModbusClient.Serial(line, options),
            _ => throw CommandException.Usage(
                "Say where the device is, with one of --tcp, --udp, --rtu-over-tcp, --ascii-over-tcp and --serial."),
        };
        unit = client.Unit(id);
        return client;
    }

    private static string Quote(string word) =>
        word.All(letter => char.IsAsciiLetterOrDigit(letter) || "/.:_-".Contains(letter)) ? word : $"'{word.Replace("'", @"'\''")}'";

    private static Option<string> Address(string name, string description) =>
        new(name) { Description = description, HelpName = "host:port" };

    private static ModbusClient Connect(Option option, string address, Func<string, int, ModbusClient> create)
    {
        // An IPv6 address has colons of its own, and needs brackets to have a port.
        var colon = address.Count(letter => letter == ':') == 1 || address.Contains("]:", StringComparison.Ordinal)
            ? address.LastIndexOf(':')
            : -1;
        var host = colon < 0 ? address : address[..colon];
        var port = ModbusPort;
        var hasValidPort = colon < 0
            || (int.TryParse(address[(colon + 1)..], NumberStyles.None, CultureInfo.InvariantCulture, out port)
                && port is > 0 and <= IPEndPoint.MaxPort);
        return Uri.CheckHostName(host) != UriHostNameType.Unknown && host.Length < byte.MaxValue && hasValidPort
            ? create(host, port)
            : throw CommandException.Usage($"{option.Name} takes a host and a port, as in 192.168.1.20:502, not '{address}'.");
    }
}
