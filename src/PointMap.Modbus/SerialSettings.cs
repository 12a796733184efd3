using System.IO.Ports;

namespace PointMap.Modbus;

/// <summary>A serial port and its line. A character always has eight data bits.</summary>
/// <param name="PortName">As in <c>/dev/ttyUSB0</c> or <c>COM3</c>.</param>
/// <param name="BaudRate">Bits a second.</param>
/// <param name="Parity">The standard asks for even; most devices ship with none.</param>
/// <param name="StopBits">One or two.</param>
public sealed record SerialSettings(string PortName, int BaudRate = 9600, Parity Parity = Parity.None, StopBits StopBits = StopBits.One)
{
    /// <summary>Whether the adapter receives what it sends. A client also finds that out by itself, at its first read.</summary>
    public bool Echo { get; init; }

    internal SerialSettings Checked()
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(PortName);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(BaudRate);
        if (!Enum.IsDefined(Parity) || StopBits is not (StopBits.One or StopBits.Two))
            throw new ArgumentException($"A Modbus line cannot have parity {Parity} with stop bits {StopBits}.");
        return this;
    }
}
