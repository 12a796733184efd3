using System.IO.Ports;

namespace PointMap.Modbus;

/// <summary>A serial port and its line.</summary>
public sealed record SerialSettings
{
    /// <summary>Describes a line. It is checked when a client or a simulator takes it.</summary>
    public SerialSettings(string portName, int baudRate = 9600, Parity parity = Parity.None, StopBits stopBits = StopBits.One)
    {
        PortName = portName;
        BaudRate = baudRate;
        Parity = parity;
        StopBits = stopBits;
    }

    /// <summary>As in <c>/dev/ttyUSB0</c> or <c>COM3</c>.</summary>
    public string PortName { get; init; }

    /// <summary>Bits a second.</summary>
    public int BaudRate { get; init; }

    /// <summary>The standard asks for even; most devices ship with none.</summary>
    public Parity Parity { get; init; }

    /// <summary>One or two.</summary>
    public StopBits StopBits { get; init; }

    /// <summary>Whether the line carries Modbus ASCII, and not RTU.</summary>
    public bool Ascii { get; init; }

    /// <summary>Eight, which is the default, or seven with <see cref="Ascii"/>.</summary>
    public int DataBits { get; init; } = 8;

    /// <summary>Whether the adapter receives what it sends. A client also finds that out by itself, at its first read.</summary>
    public bool Echo { get; init; }

    /// <summary>Whether DTR is on while the port is open, for a converter that takes its power from it.</summary>
    public bool Dtr { get; init; }

    /// <summary>Whether RTS is on while the port is open. It is not switched for each frame.</summary>
    public bool Rts { get; init; }

    internal SerialSettings Checked()
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(PortName);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(BaudRate);
        if (!Enum.IsDefined(Parity) || StopBits is not (StopBits.One or StopBits.Two))
            throw new ArgumentException($"A Modbus line cannot have parity {Parity} with stop bits {StopBits}.");
        if (DataBits != 8 && !(DataBits == 7 && Ascii))
            throw new ArgumentException($"A Modbus line has 8 data bits, or 7 with {nameof(Ascii)}, not {DataBits}.");
        return this;
    }
}
