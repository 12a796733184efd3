using PointMap.Compiler.Binding;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Templates;

namespace PointMap.Compiler.Planning;

/// <summary>Finds the fewest requests for each table and cadence.</summary>
/// <param name="device">The device.</param>
/// <param name="order">Its members, each after its inputs.</param>
internal sealed class ReadPlanner(DeviceSymbol device, IReadOnlyList<BoundMember> order)
{
    private readonly Togetherness _together = new(device, order);
    private readonly ModbusSpec _modbus = device.Modbus;
    private readonly HashSet<MemberSymbol> _paired = [];

    public static Extent ExtentOf(RegisterLayout layout, int element) => new(layout.AddressOf(element), layout.AddressOf(element) + layout.Width);

    public static Extent ExtentOf(RegisterLayout layout) => new(layout.Address, layout.End);

    /// <summary>From the first address of some points of one table to the last.</summary>
    public static Extent HullOf(IReadOnlyList<MemberSymbol> points) =>
        new(points.Min(point => point.Register!.Address), points.Max(point => point.Register!.End));

    public ReadPlan Plan()
    {
        var (requests, points) = (new List<PlannedRequest>(), new List<MemberSymbol>());
        foreach (var table in device.Points.Where(point => point.IsPolled).GroupBy(point => point.Register!.Table).OrderBy(table => table.Key))
        {
            var avoided = Avoided(table.Key);
            var readable = table.Where(point => IsReadable(point, avoided)).ToList();
            points.AddRange(readable);
            foreach (var cadence in readable.GroupBy(point => point.Register!.Every))
                requests.AddRange(Cover(table.Key, [.. cadence], avoided).Select(extent => new PlannedRequest(table.Key, extent, cadence.Key)));
        }

        requests = [.. requests.OrderBy(request => request.Table).ThenBy(request => request.Extent.Start).ThenBy(request => request.Every)];
        return new(requests, BlockBuilder.Build(device, requests, points, _paired), _paired);
    }

    private static IEnumerable<Extent> Cells(MemberSymbol point) => Enumerable.Range(0, point.Register!.Count).Select(element => ExtentOf(point.Register, element));

    /// <summary>For each address, how many avoided ones lie below it.</summary>
    private int[]? Avoided(RegisterTable table)
    {
        if (!device.Avoid.Exists(range => range.Table == table))
            return null;
        var (opens, below) = (new int[AddressResolver.AddressCount + 1], new int[AddressResolver.AddressCount + 1]);
        foreach (var (_, address, count) in device.Avoid.Where(range => range.Table == table))
            (opens[address], opens[address + count]) = (opens[address] + 1, opens[address + count] - 1);
        for (int address = 0, open = 0; address < AddressResolver.AddressCount; address++)
            below[address + 1] = below[address] + ((open += opens[address]) > 0 ? 1 : 0);
        return below;
    }

    private static bool Touches(int[]? avoided, Extent extent) => avoided is not null && extent.Count > 0 && avoided[extent.End] > avoided[extent.Start];

    private bool IsReadable(MemberSymbol point, int[]? avoided)
    {
        var problem = WhyUnreadable(point, avoided);
        if (problem is not null)
            point.Report(point.Spec.Address!.Span, problem);
        return problem is null;
    }

    private Message? WhyUnreadable(MemberSymbol point, int[]? avoided)
    {
        var layout = point.Register!;
        if (layout.Table == RegisterTable.Coil && _modbus.CoilsFrom is { } from)
        {
            if (layout.Address < from)
                return Messages.BeforeCoilsFrom(point.Name, from);
            if (layout.End - from > _modbus.MaxBits)
                return Messages.BeyondCoilsFrom(point.Name, from, _modbus.MaxBits);
            if (from / _modbus.BlockSize != (layout.End - 1) / _modbus.BlockSize)
                return Messages.CoilsCrossBlock(point.Name, from);
            if (Touches(avoided, new(from, layout.End)))
                return Messages.AvoidedAfterCoilsFrom(point.Name);
        }

        return avoided is not null && Cells(point).Any(cell => Touches(avoided, cell)) ? Messages.Avoided(point.Name) : null;
    }

    private IEnumerable<Extent> Cover(RegisterTable table, List<MemberSymbol> points, int[]? avoided)
    {
        var most = table.HoldsBits() ? _modbus.MaxBits : _modbus.MaxRegisters;
        if (table == RegisterTable.Coil && _modbus.CoilsFrom is { } from)
            return (_modbus.Merge ? [points.Max(point => point.Register!.End)] : points.Select(point => point.Register!.End).Distinct()).Select(end => new Extent(from, end));
        if (!_modbus.Merge)
            return Unmerged(points, most, avoided);

        // A factor may be read at another cadence than its value, or be a second point on registers that are mapped anyway.
        var scaled = points.FindAll(point => point.ScaleFactor is { IsPolled: true, Register: { } factor } && factor.Table == table && !Touches(avoided, ExtentOf(factor)));
        var islands = Islands(points.Concat(scaled.Select(point => point.ScaleFactor!).Distinct()).SelectMany(Cells), avoided);
        var cover = new RequestCover(islands, most, _modbus.BlockSize);
        var pairs = new List<Extent>();
        foreach (var point in scaled)
        {
            var both = HullOf([point, point.ScaleFactor!]);
            if (cover.Fits(both) && _paired.Add(point))
                pairs.Add(both);
        }

        var every = points[0].Register!.Every;
        List<Extent> cells = [.. points.SelectMany(point => Atoms(point, cover))];
        return cover.Cover(cells, pairs, _together.Demanded(table, every), _together.Wished(table, every));
    }

    /// <summary>Each point has its own requests, but for those that go together and fit in one.</summary>
    private IEnumerable<Extent> Unmerged(List<MemberSymbol> points, int most, int[]? avoided)
    {
        RequestCover CoverOf(IEnumerable<MemberSymbol> some) => new(Islands(some.SelectMany(Cells), avoided), most, _modbus.BlockSize);

        var here = new HashSet<MemberSymbol>(points);
        var groups = device.Together.Select(group => group.FindAll(here.Contains)).Where(group => group.Count > 1 && CoverOf(group).Fits(HullOf(group))).ToList();
        var alone = from point in points.Except(groups.SelectMany(members => members))
                    let cover = CoverOf([point])
                    from request in cover.Greedy(Atoms(point, cover))
                    select request;
        return alone.Concat(groups.Select(HullOf)).Distinct();
    }

    /// <summary>A string that no request can hold may be cut anywhere.</summary>
    private static IEnumerable<Extent> Atoms(MemberSymbol point, RequestCover cover) => Cells(point).SelectMany(cell =>
        cover.Fits(cell) ? [cell] : Enumerable.Range(cell.Start, cell.Count).Select(address => new Extent(address, address + 1)));

    /// <summary>The stretches that a request may span: no gap in one is too long, or holds an avoided address.</summary>
    private List<Extent> Islands(IEnumerable<Extent> cells, int[]? avoided)
    {
        var islands = new List<Extent>();
        foreach (var cell in cells.OrderBy(cell => cell.Start))
        {
            if (islands is [.., var last] && cell.Start - last.End <= _modbus.MaxGap && !Touches(avoided, new(last.End, cell.Start)))
                islands[islands.Count - 1] = last with { End = Math.Max(last.End, cell.End) };
            else
                islands.Add(cell);
        }

        return islands;
    }
}
