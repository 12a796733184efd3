namespace PointMap.Modbus;

/// <summary>The timing of a <see cref="ModbusClient"/>, and what it puts up with.</summary>
public sealed record ModbusClientOptions
{
    /// <summary>
    /// How long to wait for a reply. On a serial port, the time that the frames take on the line is added. The default is 2 s.
    /// </summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(2);

    /// <summary>How long to wait for a TCP connection. The default is 5 s.</summary>
    public TimeSpan ConnectTimeout { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>The wait between connecting and the first request.</summary>
    public TimeSpan DelayAfterConnect { get; init; }

    /// <summary>The least time between the end of one exchange and the next request.</summary>
    public TimeSpan RequestGap { get; init; }

    /// <summary>As <see cref="RequestGap"/>, when the next request is for another unit.</summary>
    public TimeSpan UnitChangeGap { get; init; }

    /// <summary>Whether to close the connection after each poll or write, for devices that accept few connections.</summary>
    public bool CloseAfterPoll { get; init; }

    /// <summary>
    /// The wait before reconnecting, or polling a silent unit, after two failures in a row. It doubles with each further one. The
    /// default is 250 ms.
    /// </summary>
    public TimeSpan MinBackoff { get; init; } = TimeSpan.FromMilliseconds(250);

    /// <summary>The longest such wait. The default is 30 s.</summary>
    public TimeSpan MaxBackoff { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>
    /// Whether a TCP or UDP reply may have any transaction id and unit id, and a wrong length. Replies are then matched by
    /// their order, as on RTU. It means nothing for RTU and ASCII.
    /// </summary>
    public bool Lenient { get; init; }

    /// <summary>What each unit's <see cref="ModbusUnit.Retries"/> starts as.</summary>
    public int Retries { get; init; }

    /// <summary>What each unit's <see cref="ModbusUnit.BusyRetries"/> starts as.</summary>
    public int BusyRetries { get; init; } = 3;

    /// <summary>What each unit's <see cref="ModbusUnit.BusyDelay"/> starts as.</summary>
    public TimeSpan BusyDelay { get; init; } = TimeSpan.FromMilliseconds(100);

    /// <summary>The clock that stamps polls and times <c>every</c> and back-off. Timeouts and gaps always take real time.</summary>
    public TimeProvider TimeProvider { get; init; } = TimeProvider.System;

    internal static TimeSpan CheckTime(TimeSpan time, string name, bool mayBeZero = true) =>
        (mayBeZero ? time >= TimeSpan.Zero : time > TimeSpan.Zero) && time <= TimeSpan.FromDays(1)
            ? time
            : throw new ArgumentOutOfRangeException(
                name, time, $"{name} must be {(mayBeZero ? "zero or more" : "more than zero")}, and at most a day.");

    internal ModbusClientOptions Checked()
    {
        CheckTime(Timeout, nameof(Timeout), mayBeZero: false);
        CheckTime(ConnectTimeout, nameof(ConnectTimeout), mayBeZero: false);
        CheckTime(DelayAfterConnect, nameof(DelayAfterConnect));
        CheckTime(RequestGap, nameof(RequestGap));
        CheckTime(UnitChangeGap, nameof(UnitChangeGap));
        CheckTime(MinBackoff, nameof(MinBackoff));
        CheckTime(MaxBackoff, nameof(MaxBackoff));
        CheckTime(BusyDelay, nameof(BusyDelay));
        ArgumentOutOfRangeException.ThrowIfNegative(Retries);
        ArgumentOutOfRangeException.ThrowIfNegative(BusyRetries);
        ArgumentNullException.ThrowIfNull(TimeProvider);
        return this;
    }
}
