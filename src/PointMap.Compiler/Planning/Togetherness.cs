using PointMap.Compiler.Binding;
using PointMap.Compiler.Symbols;

namespace PointMap.Compiler.Planning;

/// <summary>The addresses that would best be read in one request: those under <c>together</c>, and those of one expression.</summary>
internal sealed class Togetherness
{
    private readonly ILookup<(RegisterTable Table, long Every), Extent> _demanded;
    private readonly ILookup<(RegisterTable Table, long Every), Extent> _wished;

    /// <param name="device">The device.</param>
    /// <param name="order">Its members, each after its inputs.</param>
    public Togetherness(DeviceSymbol device, IReadOnlyList<BoundMember> order)
    {
        _demanded = device.Together.SelectMany(group => Hulls(group.Where(point => point.IsPolled).Select(Own))).ToLookup(hull => hull.Key, hull => hull.Extent);
        var reach = new Dictionary<MemberSymbol, List<Hull>>();
        foreach (var member in order.Where(member => member.Symbol.IsPoint))
        {
            var point = member.Symbol;
            var inputs = member.Inputs.Where(input => input != point.ScaleFactor && reach.ContainsKey(input));
            reach[point] = point.IsPolled ? [Own(point)] : Hulls(inputs.SelectMany(input => reach[input]));
        }

        // A torn counter is the worst, so those get the first choice.
        _wished = order.Select(member => member.Symbol)
            .Where(point => point.Origin == Origin.Expression)
            .OrderBy(point => point.Kind != PointKind.Accumulating)
            .SelectMany(point => reach[point])
            .Where(hull => hull.IsJoined)
            .Distinct()
            .ToLookup(hull => hull.Key, hull => hull.Extent);
    }

    public IEnumerable<Extent> Demanded(RegisterTable table, long every) => _demanded[(table, every)];

    public IEnumerable<Extent> Wished(RegisterTable table, long every) => _wished[(table, every)];

    private static Hull Own(MemberSymbol point) => new((point.Register!.Table, point.Register.Every), ReadPlanner.ExtentOf(point.Register), IsJoined: false);

    private static List<Hull> Hulls(IEnumerable<Hull> parts) =>
    [
        .. parts.GroupBy(part => part.Key, (key, same) => same.Aggregate((all, next) => all.Extent == next.Extent ? all
            : new(key, new(Math.Min(all.Extent.Start, next.Extent.Start), Math.Max(all.Extent.End, next.Extent.End)), IsJoined: true))),
    ];

    /// <param name="Key">Only what has the same can share a request.</param>
    /// <param name="Extent">From the first address to the last.</param>
    /// <param name="IsJoined">It has several points.</param>
    private readonly record struct Hull((RegisterTable Table, long Every) Key, Extent Extent, bool IsJoined);
}
