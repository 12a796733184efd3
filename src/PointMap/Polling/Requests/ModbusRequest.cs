using PointMap.Polling;
using PointMap.Runtime;

namespace PointMap;

/// <summary>One Modbus request, without its data.</summary>
public readonly record struct ModbusRequest
{
    /// <summary>The most bytes that <see cref="DataLength"/> can be.</summary>
    internal const int MaxDataLength = 250;

    /// <summary>Describes a request. It is not checked against the protocol's limits.</summary>
    public ModbusRequest(ModbusFunction function, int address, int count)
    {
        Function = function;
        Address = address;
        Count = count;
    }

    /// <summary>What it does.</summary>
    public ModbusFunction Function { get; }

    /// <summary>The first zero-based wire address.</summary>
    public int Address { get; }

    /// <summary>The number of registers or bits.</summary>
    public int Count { get; }

    /// <summary>The address space.</summary>
    public RegisterTable Table => Function switch
    {
        ModbusFunction.WriteCoil or ModbusFunction.WriteCoils => RegisterTable.Coil,
        ModbusFunction.WriteRegister or ModbusFunction.WriteRegisters => RegisterTable.Holding,
        _ => (RegisterTable)Function,
    };

    /// <summary>Whether it changes the device.</summary>
    public bool IsWrite => Function is > ModbusFunction.ReadInputRegisters and <= ModbusFunction.WriteRegisters;

    /// <summary>Whether it is about coils or discrete inputs.</summary>
    internal bool IsBits => Table is RegisterTable.Coil or RegisterTable.Discrete;

    internal int End => Address + Count;

    /// <summary>The bytes that its registers or bits take on the wire.</summary>
    internal int DataLength => IsBits ? (Count + 7) / 8 : Count * 2;

    /// <summary>The protocol's limit on <see cref="Count"/>.</summary>
    internal int MaxCount => Function switch
    {
        ModbusFunction.WriteCoil or ModbusFunction.WriteRegister => 1,
        ModbusFunction.WriteCoils => 1968,
        ModbusFunction.WriteRegisters => 123,
        _ => IsBits ? 2000 : 125,
    };

    /// <summary>As in <c>read holding 20..25</c>.</summary>
    public override string ToString()
    {
        var verb = IsWrite ? "write" : "read";
        var range = Count == 1 ? $"{Address}" : $"{Address}..{End - 1}";
        return $"{verb} {Table.ToString().ToLowerInvariant()} {range}";
    }

    internal static ModbusRequest Read(RegisterTable table, int address, int count) => new((ModbusFunction)table, address, count);

    /// <summary>Checks a range that a caller gave.</summary>
    internal static void CheckRange(RegisterTable table, int address, int count)
    {
        if (table is < RegisterTable.Coil or > RegisterTable.Input)
            throw new ArgumentOutOfRangeException(nameof(table), table, "There is no such table.");
        AddressChecks.CheckRange(address, count);
    }

    /// <summary>A register of its data, or a bit as 0 or 1.</summary>
    internal ushort ValueIn(ReadOnlySpan<byte> data, int index) =>
        (ushort)(IsBits ? (data[index >> 3] >> (index & 7)) & 1 : (data[index * 2] << 8) | data[(index * 2) + 1]);

    internal void LoadInto(IPollTarget device, ReadOnlySpan<byte> reply)
    {
        if (IsBits)
            device.LoadBits(Table, Address, Count, reply[..DataLength]);
        else
            device.LoadRegisters(Table, Address, reply[..DataLength]);
    }

    internal bool Covers(RegisterTable table, int start, int end) => table == Table && Address <= start && end <= End;

    internal bool Overlaps(RegisterTable table, int start, int end) => table == Table && Address < end && start < End;
}
