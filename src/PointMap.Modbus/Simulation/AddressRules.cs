using PointMap.Polling;
using PointMap.Runtime;

namespace PointMap.Modbus.Simulation;

/// <summary>
/// Which requests a device accepts. Each table can be read from its first point to its last, except where the template avoids it.
/// </summary>
internal sealed class AddressRules
{
    private readonly DeviceInfo _info;
    private readonly Use[]?[] _tables = new Use[(int)RegisterTable.Input + 1][];

    public AddressRules(DeviceInfo info)
    {
        _info = info;
        foreach (var table in info.Points.Where(point => point.Register is not null)
            .SelectMany(WireLayout.CellsOf)
            .GroupBy(cell => cell.Point.Register!.Table))
        {
            var first = Math.Min(table.Min(cell => cell.Start), (table.Key == RegisterTable.Coil ? info.CoilsFrom : null) ?? int.MaxValue);
            AllowReading(table.Key, first, table.Max(cell => cell.End) - first);
            foreach (var cell in table.Where(cell => cell.Point.Access != PointAccess.Read))
                Mark(table.Key, cell.Start, cell.End - cell.Start, Use.Writable);
        }

        foreach (var (table, address, count) in info.Avoid)
            Mark(table, address, count, Use.Avoided);
    }

    [Flags]
    private enum Use : byte
    {
        Readable = 1,
        Writable = 2,
        Avoided = 4,
        Hole = 8,
    }

    public void AllowReading(RegisterTable table, int address, int count) => Mark(table, address, count, Use.Readable);

    public void AddHole(RegisterTable table, int address, int count) => Mark(table, address, count, Use.Hole);

    /// <returns>0, or an exception code.</returns>
    public byte Check(ModbusRequest request)
    {
        if (_info.WriteMultiple && request.Function is ModbusFunction.WriteCoil or ModbusFunction.WriteRegister)
            return RequestResult.IllegalFunction;
        if (request.Count > (request.IsBits ? _info.MaxBits : _info.MaxRegisters))
            return RequestResult.IllegalValue;
        if (request.Function == ModbusFunction.ReadCoils && _info.CoilsFrom is { } start && request.Address != start)
            return RequestResult.IllegalAddress;
        var (needed, forbidden) = request.IsWrite ? (Use.Writable, Use.Hole) : (Use.Readable, Use.Hole | Use.Avoided);
        foreach (var use in UsesOf(request.Table, request.Address, request.Count))
        {
            if ((use & (needed | forbidden)) != needed)
                return RequestResult.IllegalAddress;
        }

        return 0;
    }

    private Span<Use> UsesOf(RegisterTable table, int address, int count) =>
        (_tables[(int)table] ??= new Use[RegisterIndex.AddressCount]).AsSpan(address, count);

    private void Mark(RegisterTable table, int address, int count, Use use)
    {
        foreach (ref var existing in UsesOf(table, address, count))
            existing |= use;
    }
}
