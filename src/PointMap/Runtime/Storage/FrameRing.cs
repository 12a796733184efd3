namespace PointMap.Runtime;

/// <summary>Copies of a device's latest evaluations, as many as the templates look back on.</summary>
internal sealed class FrameRing(Device device)
{
    private readonly Frame[] _frames = [.. Enumerable.Range(0, device.Info.HistoryDepth + 1).Select(_ => new Frame(device))];
    private long _added;

    public void Add(Frame frame)
    {
        var copy = _frames[_added++ % _frames.Length];
        copy.CopyFrom(frame);
        copy.WasConnected = device.IsConnected;
    }

    /// <summary>The latest evaluation for 0, the one before for 1; null if there is none that far back.</summary>
    public Frame? Back(int steps) => steps < _frames.Length && steps < _added ? _frames[(_added - 1 - steps) % _frames.Length] : null;
}
