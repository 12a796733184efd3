using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using PointMap.Runtime;

namespace PointMap;

public abstract partial class Device
{
    private PartialLoader? _partialLoads;

    /// <summary>Whether the device answered in the latest poll. Loading sets it and <see cref="FailPoll"/> clears it.</summary>
    public bool IsConnected { get; set; }

    private PartialLoader PartialLoads => _partialLoads ??= new PartialLoader(this);

    /// <summary>
    /// Decodes the points in a range of registers. A point that the range cuts keeps its value until the rest of
    /// it is loaded, which must happen before the next <see cref="Evaluate"/>.
    /// </summary>
    /// <param name="table"><see cref="RegisterTable.Holding"/> or <see cref="RegisterTable.Input"/>.</param>
    /// <param name="address">The zero-based wire address of the first register.</param>
    /// <param name="registers">Two bytes a register, as on the wire.</param>
    public virtual void LoadRegisters(RegisterTable table, int address, ReadOnlySpan<byte> registers)
    {
        if (table is not (RegisterTable.Holding or RegisterTable.Input))
            throw new ArgumentOutOfRangeException(nameof(table), table, "Only holding and input tables have registers. Use LoadBits.");
        if (registers.Length % 2 != 0)
            throw new ArgumentException($"A register has two bytes, but there are {registers.Length}.", nameof(registers));
        CheckRange(address, registers.Length / 2);
        Load(table, address, registers.Length / 2, registers);
    }

    /// <summary>Decodes the points in a range of coils or discrete inputs.</summary>
    /// <param name="table"><see cref="RegisterTable.Coil"/> or <see cref="RegisterTable.Discrete"/>.</param>
    /// <param name="address">The zero-based wire address of the first bit.</param>
    /// <param name="count">The number of bits.</param>
    /// <param name="bits">Eight to a byte, the first in the lowest bit, as on the wire.</param>
    public void LoadBits(RegisterTable table, int address, int count, ReadOnlySpan<byte> bits)
    {
        if (table is not (RegisterTable.Coil or RegisterTable.Discrete))
            throw new ArgumentOutOfRangeException(nameof(table), table, "Only coil and discrete tables have bits. Use LoadRegisters.");
        CheckRange(address, count);
        if (bits.Length < (count + 7) / 8)
            throw new ArgumentException($"{count} bits need {(count + 7) / 8} bytes, but there are {bits.Length}.", nameof(bits));
        Load(table, address, count, bits);
    }

    /// <summary>Makes the points of a request that failed Bad.</summary>
    /// <param name="table">The address space.</param>
    /// <param name="address">The first zero-based wire address.</param>
    /// <param name="count">The number of registers or bits.</param>
    public void FailRequest(RegisterTable table, int address, int count)
    {
        CheckRange(address, count);
        PartialLoads.Fail(table, address, count);
    }

    /// <summary>Makes every polled point Bad, and the device not connected.</summary>
    public void FailPoll()
    {
        for (var table = RegisterTable.Coil; table <= RegisterTable.Input; table++)
            PartialLoads.Fail(table, 0, RegisterIndex.AddressCount);
        IsConnected = false;
    }

    /// <summary>For generated code: decodes one of <see cref="DeviceInfo.Blocks"/>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected internal virtual void DecodeBlock(int block, Frame frame, ReadOnlySpan<byte> data)
    {
    }

    /// <summary>For generated code: applies again the scale factors that a block reads together with their values.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected internal virtual void RescaleBlock(int block, Frame frame)
    {
    }

    private void Load(RegisterTable table, int address, int count, ReadOnlySpan<byte> data)
    {
        IsConnected = true;
        if (Info.Registers.TryFind(table, address, count, out var block))
            DecodeBlock(block, CurrentFrame, data);
        else
            PartialLoads.Load(table, address, count, data);
    }

    internal static void CheckRange(int address, int count)
    {
        if (address < 0 || count < 0 || count > RegisterIndex.AddressCount - address)
            ThrowOutOfRange(address, count);
    }

    [DoesNotReturn]
    private static void ThrowOutOfRange(int address, int count) =>
        throw new ArgumentOutOfRangeException(nameof(address), $"{count} addresses from {address} do not lie within 0 to 65535.");
}
