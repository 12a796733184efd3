using System.Buffers.Binary;
using PointMap.Runtime;

namespace PointMap.Modbus.Simulation;

/// <summary>A simulated device's four tables, at two bytes an address, as registers travel.</summary>
internal sealed class RegisterImage
{
    private readonly byte[]?[] _tables = new byte[(int)RegisterTable.Input + 1][];

    public ushort this[RegisterTable table, int address]
    {
        get => BinaryPrimitives.ReadUInt16BigEndian(From(table, address));
        set =>
            BinaryPrimitives.WriteUInt16BigEndian(
                From(table, address), table is RegisterTable.Coil or RegisterTable.Discrete ? Math.Min(value, (ushort)1) : value);
    }

    public Span<byte> From(RegisterTable table, int address) =>
        (_tables[(int)table] ??= new byte[RegisterIndex.AddressCount * 2]).AsSpan(address * 2);

    public void Read(ModbusRequest request, Span<byte> data)
    {
        if (!request.IsBits)
        {
            From(request.Table, request.Address)[..request.DataLength].CopyTo(data);
            return;
        }

        data[..request.DataLength].Clear();
        for (var i = 0; i < request.Count; i++)
            data[i >> 3] |= (byte)(this[request.Table, request.Address + i] << (i & 7));
    }

    public void Write(ModbusRequest request, ReadOnlySpan<byte> data)
    {
        if (!request.IsBits)
            data.CopyTo(From(request.Table, request.Address));
        for (var i = 0; request.IsBits && i < request.Count; i++)
            this[request.Table, request.Address + i] = request.ValueIn(data, i);
    }

    /// <summary>An instance that holds what a poll would read.</summary>
    public Device Decode(DeviceInfo info, DateTimeOffset time)
    {
        var device = info.Create();
        var data = new byte[ModbusRequest.MaxDataLength];
        foreach (var request in info.ReadPlan.Select(read => ModbusRequest.Read(read.Table, read.Address, read.Count)))
        {
            Read(request, data);
            request.LoadInto(device, data);
        }

        device.Evaluate(time);
        return device;
    }
}
