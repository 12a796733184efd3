using System.ComponentModel;
using PointMap.Runtime;

namespace PointMap;

public abstract partial class Device
{
    /// <summary>
    /// Raised for each window of metrics when a later time than its end appears, and again if it is revised.
    /// The handler runs under the node's lock, on the thread that moved the clock, so keep it short.
    /// </summary>
    public event Action<MetricWindow>? WindowClosed;

    /// <summary>One for each length and offset of window that the template has.</summary>
    internal WindowTrack[] Tracks { get; }

    /// <summary>Closes the windows that end at or before a time. Call it when no more samples will come for them.</summary>
    public void CloseWindows(DateTimeOffset through)
    {
        lock (Gate)
        {
            if (Time.UtcTicks != 0)
                Parent?.AdvanceAsParent(through.UtcTicks + 1);
            foreach (var track in Tracks)
                track.CloseBefore(through.UtcTicks + 1);
        }
    }

    /// <summary>A metric's value in its latest closed window.</summary>
    /// <exception cref="ArgumentException">The metric has no window, or belongs to another device.</exception>
    public PointValue GetValue(MetricInfo metric)
    {
        lock (Gate)
            return TrackOf(metric).Latest.GetValue(metric);
    }

    internal void RaiseWindowClosed(MetricWindow window) => WindowClosed?.Invoke(window);

    /// <summary>For generated code: as <see cref="GetValue(MetricInfo)"/>, for text.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected string? GetMetricText(MetricInfo metric)
    {
        lock (Gate)
            return TrackOf(metric).Latest.GetText(metric);
    }

    /// <summary>Parents close their windows first, while their children still hold the same ones.</summary>
    private void FeedWindows()
    {
        foreach (var track in Tracks)
            track.Foresee(CurrentFrame);
        Parent?.AdvanceAsParent(CurrentFrame.Ticks);
        foreach (var track in Tracks)
            track.Observe(CurrentFrame, group: null);
        foreach (var track in Parent?.Tracks ?? [])
        {
            if (track.UsesChildren)
                track.Observe(CurrentFrame, ParentGroup);
        }
    }

    private void AdvanceAsParent(long ticks)
    {
        Parent?.AdvanceAsParent(ticks);
        foreach (var track in Tracks)
        {
            if (track.UsesChildren)
                track.CloseBefore(ticks);
        }
    }

    private WindowTrack TrackOf(MetricInfo metric)
    {
        foreach (var track in Tracks)
        {
            if (track.Latest.Has(metric))
                return track;
        }

        throw new ArgumentException($"'{metric}' is not a metric of {Info.Name} that has a window. Query it from history.", nameof(metric));
    }
}
