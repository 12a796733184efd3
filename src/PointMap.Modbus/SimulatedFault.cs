namespace PointMap.Modbus;

/// <summary>What goes wrong with one request to a <see cref="SimulatedDevice"/>. The default is nothing.</summary>
public readonly record struct SimulatedFault
{
    /// <summary>The request is served at once.</summary>
    public static SimulatedFault None => default;

    /// <summary>The request is neither carried out nor answered.</summary>
    public static SimulatedFault Silence => new() { IsIgnored = true, IsUnanswered = true };

    /// <summary>The request is carried out, but not answered.</summary>
    public static SimulatedFault LostReply => new() { IsUnanswered = true };

    /// <summary>The request is not carried out, and the connection is closed. On a serial port and on UDP, this is silence.</summary>
    public static SimulatedFault Disconnect => Silence with { Disconnects = true };

    internal TimeSpan Lateness { get; private init; }

    internal byte ExceptionCode { get; private init; }

    internal bool IsIgnored { get; private init; }

    internal bool IsUnanswered { get; private init; }

    internal bool Disconnects { get; private init; }

    /// <summary>The request is carried out at once and answered later. Requests behind it on the connection wait.</summary>
    public static SimulatedFault Delay(TimeSpan time) => new() { Lateness = ModbusClientOptions.CheckTime(time, nameof(time)) };

    /// <summary>The request gets an exception reply, such as 6 for "busy".</summary>
    public static SimulatedFault ExceptionReply(byte code)
    {
        ArgumentOutOfRangeException.ThrowIfZero(code);
        return new() { IsIgnored = true, ExceptionCode = code };
    }
}
