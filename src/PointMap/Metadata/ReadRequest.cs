namespace PointMap;

/// <summary>One Modbus request of a device's read plan.</summary>
public readonly record struct ReadRequest
{
    /// <summary>Describes a request. It is not checked against the protocol's limits.</summary>
    public ReadRequest(RegisterTable table, int address, int count, TimeSpan every = default) =>
        (Table, Address, Count, Every) = (table, address, count, every);

    /// <summary>The <see cref="Every"/> of a request that is not repeated after it succeeds.</summary>
    public static TimeSpan Once => TimeSpan.MaxValue;

    /// <summary>The address space.</summary>
    public RegisterTable Table { get; }

    /// <summary>The first zero-based wire address.</summary>
    public int Address { get; }

    /// <summary>The number of registers or bits.</summary>
    public int Count { get; }

    /// <summary>The time between reads: zero for each poll, or <see cref="Once"/>.</summary>
    public TimeSpan Every { get; }
}
