using System.Diagnostics.CodeAnalysis;

namespace PointMap.Runtime;

/// <summary>Checks the ranges of addresses that callers give. The parameters are named as the public ones, for the exceptions.</summary>
internal static class AddressChecks
{
    public static void CheckRegisters(RegisterTable table, int address, ReadOnlySpan<byte> registers)
    {
        if (table is not (RegisterTable.Holding or RegisterTable.Input))
            throw new ArgumentOutOfRangeException(nameof(table), table, "Only holding and input tables have registers. Use LoadBits.");
        if (registers.Length % 2 != 0)
            throw new ArgumentException($"A register has two bytes, but there are {registers.Length}.", nameof(registers));
        CheckRange(address, registers.Length / 2);
    }

    public static void CheckBits(RegisterTable table, int address, int count, ReadOnlySpan<byte> bits)
    {
        if (table is not (RegisterTable.Coil or RegisterTable.Discrete))
            throw new ArgumentOutOfRangeException(nameof(table), table, "Only coil and discrete tables have bits. Use LoadRegisters.");
        CheckRange(address, count);
        if (bits.Length < (count + 7) / 8)
            throw new ArgumentException($"{count} bits need {(count + 7) / 8} bytes, but there are {bits.Length}.", nameof(bits));
    }

    public static void CheckRange(int address, int count)
    {
        if (address < 0 || count < 0 || count > RegisterIndex.AddressCount - address)
            ThrowOutOfRange(address, count);
    }

    [DoesNotReturn]
    private static void ThrowOutOfRange(int address, int count) =>
        throw new ArgumentOutOfRangeException(nameof(address), $"{count} addresses from {address} do not lie within 0 to 65535.");
}
