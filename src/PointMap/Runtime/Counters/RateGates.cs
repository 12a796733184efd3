namespace PointMap.Runtime;

/// <summary>The gates of all of one device's counters that have a <c>maxRate</c>.</summary>
internal sealed class RateGates
{
    private readonly Dictionary<int, RateGate> _bySlot;

    private RateGates(DeviceInfo info)
    {
        All = [.. info.PointArray.Where(point => point.MaxRate is not null).Select(point => new RateGate(info, point))];
        _bySlot = All.ToDictionary(gate => gate.Point.Index);
    }

    public RateGate[] All { get; }

    public RateGate this[int slot] => _bySlot[slot];

    /// <summary>Null if it has no such counter.</summary>
    public static RateGates? For(DeviceInfo info) => info.HasMaxRate ? new(info) : null;

    /// <summary>Before the expressions run. Generated code asks for the counters that it computes itself.</summary>
    public void JudgeReadings(Frame frame)
    {
        foreach (var gate in All)
        {
            var slot = gate.Point.Index;
            if (frame.IsFresh(slot) && frame.IsGood(slot) && !gate.Accepts(frame))
                frame.SetQuality(slot, Quality.Uncertain);
        }
    }
}
