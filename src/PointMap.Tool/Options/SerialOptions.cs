using System.CommandLine;
using System.IO.Ports;
using PointMap.Modbus;

namespace PointMap.Tool.Options;

/// <summary><c>--serial</c> and the options of its line.</summary>
internal sealed class SerialOptions
{
    private readonly Option<string> _port = new("--serial") { Description = "Use Modbus RTU on this serial port.", HelpName = "port" };
    private readonly Option<int?> _baud = new("--baud") { Description = "The serial port's speed. [default: 9600]", HelpName = "rate" };
    private readonly Option<string> _parity = new Option<string>("--parity") { Description = "The serial port's parity. [default: none]" }.AcceptOnlyFromAmong("none", "even", "odd");
    private readonly Option<string> _stopBits = new Option<string>("--stop-bits") { Description = "The serial port's stop bits. [default: 1]" }.AcceptOnlyFromAmong("1", "2");
    private readonly Option<bool> _echo = new("--echo") { Description = "The serial adapter receives what it sends." };

    public SerialOptions(Command command)
    {
        command.Add(_port);
        Array.ForEach(LineOptions, command.Add);
    }

    private Option[] LineOptions => [_baud, _parity, _stopBits, _echo];

    /// <summary>Null without <c>--serial</c>.</summary>
    public SerialSettings? Read(ParseResult parsed)
    {
        if (parsed.GetValue(_port) is not { } port)
            return Array.Find(LineOptions, option => parsed.GetResult(option) is { Implicit: false }) is { } stray ? throw CommandException.Usage($"{stray.Name} needs --serial.") : null;
        if (string.IsNullOrWhiteSpace(port))
            throw CommandException.Usage("--serial takes a port such as /dev/ttyUSB0 or COM3.");
        if (parsed.GetValue(_baud) <= 0)
            throw CommandException.Usage("--baud must be above 0.");
        var settings = new SerialSettings(port) { Echo = parsed.GetValue(_echo) };
        return settings with
        {
            BaudRate = parsed.GetValue(_baud) ?? settings.BaudRate,
            Parity = Enum.Parse<Parity>(parsed.GetValue(_parity) ?? nameof(Parity.None), ignoreCase: true),
            StopBits = parsed.GetValue(_stopBits) == "2" ? StopBits.Two : StopBits.One,
        };
    }
}
