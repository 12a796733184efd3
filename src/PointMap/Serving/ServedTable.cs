using PointMap.Polling;
using PointMap.Runtime;

namespace PointMap.Serving;

/// <summary>Values that share registers, or one that shares none, from <paramref name="Start"/> up to <paramref name="End"/>.</summary>
internal sealed record CellGroup(int Start, int End, RegisterCell[] Cells);

/// <summary>Which values lie where in one table, and which of its addresses a client may read or write.</summary>
internal sealed class ServedTable
{
    private readonly DeviceInfo _info;
    private readonly List<CellGroup> _groups = [];

    public ServedTable(DeviceInfo info, RegisterTable table)
    {
        _info = info;
        Table = table;
        var cells = info.Points.Where(point => point.Register?.Table == table).SelectMany(WireLayout.CellsOf);
        foreach (var cell in cells.OrderBy(cell => cell.Start))
        {
            if (_groups is [.., var last] && cell.Start < last.End)
                _groups[^1] = new(last.Start, Math.Max(last.End, cell.End), [.. last.Cells, cell]);
            else
                _groups.Add(new(cell.Start, cell.End, [cell]));
        }
    }

    public RegisterTable Table { get; }

    public List<CellGroup> GroupsIn(int address, int count) =>
        _groups.FindAll(group => group.Start < address + count && address < group.End);

    /// <summary>Clients read across gaps, so all from the first point to the last is readable, unless the template avoids it.</summary>
    /// <exception cref="ServingException">The device lacks an address.</exception>
    public void CheckReadable(int address, int count)
    {
        var request = ModbusRequest.Read(Table, address, count);
        var coilsFrom = Table == RegisterTable.Coil ? _info.CoilsFrom : null;
        var isInside = _groups.Count > 0
            && address >= Math.Min(_groups[0].Start, coilsFrom ?? int.MaxValue)
            && address <= _groups[^1].End - count;
        if (!isInside || _info.Avoid.Any(range => request.Overlaps(range.Table, range.Address, range.Address + range.Count)))
            throw new ServingException(RequestResult.IllegalAddress, $"{_info.Name} lacks some of the addresses in '{request}'.");
    }

    /// <summary>The writable values that a range holds whole.</summary>
    /// <exception cref="ServingException">They do not fill it.</exception>
    public List<RegisterCell> WritableCells(int address, int count)
    {
        var end = address + count;
        var cells = GroupsIn(address, count)
            .SelectMany(group => group.Cells)
            .Where(cell => TakesWrites(cell.Point) && cell.IsWithin(address, end))
            .ToList();
        var filledTo = address;
        foreach (var cell in cells.TakeWhile(cell => cell.Start <= filledTo))
            filledTo = Math.Max(filledTo, cell.End);
        if (filledTo == end)
            return cells;
        var place = $"{Table.ToString().ToLowerInvariant()} {filledTo}";
        throw new ServingException(RequestResult.IllegalAddress, $"The write holds no whole writable value at {place}.");
    }

    /// <summary>A point with a <c>control</c> is written at that one's address, not at its own.</summary>
    private static bool TakesWrites(PointInfo point) =>
        point is { Access: not PointAccess.Read, Control: null, Register.Table: RegisterTable.Holding or RegisterTable.Coil };
}
