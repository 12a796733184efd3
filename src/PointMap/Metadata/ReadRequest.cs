namespace PointMap;

/// <summary>One Modbus request of a device's read plan.</summary>
/// <param name="Table">The address space.</param>
/// <param name="Address">The first zero-based wire address.</param>
/// <param name="Count">The number of registers or bits.</param>
/// <param name="Every">The time between reads: zero for each poll, or <see cref="Once"/>.</param>
public readonly record struct ReadRequest(RegisterTable Table, int Address, int Count, TimeSpan Every = default)
{
    /// <summary>The <see cref="Every"/> of a request that is not repeated after it succeeds.</summary>
    public static TimeSpan Once => TimeSpan.MaxValue;
}
