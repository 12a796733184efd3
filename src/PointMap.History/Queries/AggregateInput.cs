using PointMap.Runtime;

namespace PointMap.History.Queries;

/// <summary>Leads one kind of device's rows through a feed into an accumulator. A query spends most of its time here.</summary>
internal sealed class AggregateInput(DeviceInfo info, AggregateRequest request, AggregateFeed feed, Accumulator accumulator)
{
    private readonly int[] _slots = [.. feed.Points.Select(name => name.PointIn(info)?.Index).OfType<int>()];
    private readonly IncreaseAccumulator? _counter = accumulator as IncreaseAccumulator;
    private readonly bool _takesEveryRow = feed.Points.Length == 0;
    private readonly bool _isBareReal = feed.IsBarePoint && feed.Points[0].PointIn(info)?.Type is DataType.Float32 or DataType.Float64;

    public AggregateRequest Request => request;

    public AggregateFeed Feed => feed;

    public Accumulator Accumulator => accumulator;

    /// <summary>Whether the log has no later row for the feed.</summary>
    public bool HasRunOut { get; set; }

    public void Take(Frame row, Scratch scratch)
    {
        var isSampled = _takesEveryRow;
        foreach (var slot in _slots)
            isSampled |= row.HasSample(slot);
        if (!isSampled)
            return;
        _counter?.Follow(feed, row);
        if (_isBareReal && row.IsGood(_slots[0]))
            accumulator.AddReal(row.Ticks, BitConverter.Int64BitsToDouble(row.Bits(_slots[0])));
        else
            accumulator.Add(row.Ticks, feed.Compute(request.Owner, row, scratch));
    }
}
