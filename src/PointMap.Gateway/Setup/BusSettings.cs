using System.IO.Ports;
using PointMap.Modbus;

namespace PointMap.Gateway;

/// <summary>The <c>Buses</c> section.</summary>
internal static class BusSettings
{
    private const int MostRetries = 100;

    private static readonly TimeSpan Millisecond = TimeSpan.FromMilliseconds(1), Day = TimeSpan.FromDays(1);
    private static readonly string[] Transports = ["Tcp", "Udp", "RtuOverTcp", "AsciiOverTcp", "Serial"];

    /// <summary>By name. A bus with a mistake is null. None is opened before its first poll.</summary>
    public static Dictionary<string, Bus?> Read(Settings buses, TimeProvider clock)
    {
        var lines = new Dictionary<string, string>();
        return buses.Entries().ToDictionary(
            bus => bus.Key, bus => ReadBus(bus, ReadOptions(bus, clock), lines), StringComparer.OrdinalIgnoreCase);
    }

    private static Bus? ReadBus(Settings bus, ModbusClientOptions options, Dictionary<string, string> lines)
    {
        if (Transports.Count(bus.Has) != 1)
            bus.Fail(null, "needs exactly one of Tcp, Udp, RtuOverTcp and AsciiOverTcp (host:port), and Serial (a port's name).");
        var tcp = ReadAddress(bus, "Tcp");
        var udp = ReadAddress(bus, "Udp");
        var rtu = ReadAddress(bus, "RtuOverTcp");
        var ascii = ReadAddress(bus, "AsciiOverTcp");
        var serial = ReadSerial(bus);
        if (tcp is not null)
            return new(ModbusClient.Tcp(tcp.IdnHost, PortOf(tcp), options), isRtu: false);
        if (udp is not null)
            return new(ModbusClient.Udp(udp.IdnHost, PortOf(udp), options), isRtu: false);
        if (options.Lenient && (rtu is not null || ascii is not null || serial is not null))
            bus.Fail("Lenient", "means nothing without Tcp or Udp.");
        if (rtu is not null)
        {
            ClaimLine(bus, "RtuOverTcp", $"{rtu.Host}:{PortOf(rtu)}", lines);
            return new(ModbusClient.RtuOverTcp(rtu.IdnHost, PortOf(rtu), options), isRtu: true);
        }

        if (ascii is not null)
        {
            ClaimLine(bus, "AsciiOverTcp", $"{ascii.Host}:{PortOf(ascii)}", lines);
            return new(ModbusClient.AsciiOverTcp(ascii.IdnHost, PortOf(ascii), options), isRtu: true);
        }

        if (serial is null)
            return null;
        ClaimLine(bus, "Serial", serial.PortName, lines);
        return new(ModbusClient.Serial(serial, options), isRtu: true);
    }

    /// <summary>An RTU or ASCII reply does not name its request, so two clients on one line would take each other's.</summary>
    private static void ClaimLine(Settings bus, string key, string line, Dictionary<string, string> lines)
    {
        if (!lines.TryAdd(line, bus.Key))
            bus.Fail(key, $"'{line}' is also the line of '{lines[line]}'. Put all its devices on one bus.");
    }

    private static int PortOf(Uri address) => address.IsDefaultPort ? 502 : address.Port;

    private static Uri? ReadAddress(Settings bus, string key)
    {
        if (bus.Text(key) is not { } text)
            return null;
        if (text.IndexOfAny(['/', '\\', '@', '?', '#']) < 0 && Uri.TryCreate("modbus://" + text.Trim(), UriKind.Absolute, out var address)
            && address.HostNameType is UriHostNameType.Dns or UriHostNameType.IPv4 or UriHostNameType.IPv6
            && address is { IdnHost.Length: < byte.MaxValue, Port: not 0 })
            return address;
        bus.Fail(key, $"'{text}' is not a host with an optional port from 1 to 65535, such as 127.0.0.1:502 or [::1]:502.");
        return null;
    }

    private static SerialSettings? ReadSerial(Settings bus)
    {
        if (bus.Text("Serial") is not { } port)
            return null;
        if (string.IsNullOrWhiteSpace(port))
        {
            bus.Fail("Serial", "is blank. Give a port's name, such as /dev/ttyUSB0 or COM3.");
            return null;
        }

        var stopBits = bus.Integer("StopBits", 1, 2) == 2 ? StopBits.Two : StopBits.One;
        var baudRate = (int)(bus.Integer("BaudRate", 50, 4_000_000) ?? 9600);
        var isAscii = bus.Boolean("Ascii") ?? false;
        var hasSevenBits = bus.Integer("DataBits", 7, 8) == 7;
        if (hasSevenBits && !isAscii)
            bus.Fail("DataBits", "can be 7 only with Ascii, because RTU sends whole bytes.");
        return new(port, baudRate, bus.Choice<Parity>("Parity") ?? Parity.None, stopBits)
        {
            Ascii = isAscii,
            DataBits = hasSevenBits && isAscii ? 7 : 8,
            Echo = bus.Boolean("Echo") ?? false,
            Dtr = bus.Boolean("Dtr") ?? false,
            Rts = bus.Boolean("Rts") ?? false,
        };
    }

    private static ModbusClientOptions ReadOptions(Settings bus, TimeProvider clock)
    {
        var usual = new ModbusClientOptions();
        var minBackoff = bus.Duration("MinBackoff", TimeSpan.Zero, Day) ?? usual.MinBackoff;
        return usual with
        {
            Timeout = bus.Duration("Timeout", Millisecond, Day) ?? usual.Timeout,
            ConnectTimeout = bus.Duration("ConnectTimeout", Millisecond, Day) ?? usual.ConnectTimeout,
            DelayAfterConnect = bus.Duration("DelayAfterConnect", TimeSpan.Zero, Day) ?? usual.DelayAfterConnect,
            RequestGap = bus.Duration("RequestGap", TimeSpan.Zero, Day) ?? usual.RequestGap,
            UnitChangeGap = bus.Duration("UnitChangeGap", TimeSpan.Zero, Day) ?? usual.UnitChangeGap,
            MinBackoff = minBackoff,
            MaxBackoff = bus.Duration("MaxBackoff", minBackoff, Day) ?? usual.MaxBackoff,
            Retries = (int)(bus.Integer("Retries", 0, MostRetries) ?? usual.Retries),
            BusyRetries = (int)(bus.Integer("BusyRetries", 0, MostRetries) ?? usual.BusyRetries),
            BusyDelay = bus.Duration("BusyDelay", TimeSpan.Zero, Day) ?? usual.BusyDelay,
            Lenient = bus.Boolean("Lenient") ?? usual.Lenient,
            CloseAfterPoll = bus.Boolean("CloseAfterPoll") ?? usual.CloseAfterPoll,
            TimeProvider = clock,
        };
    }
}
