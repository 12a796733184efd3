using System.ComponentModel;
using PointMap.Runtime;

namespace PointMap;

public abstract partial class Device
{
    /// <summary>Whether the clock went back, and has not yet caught up with the open windows.</summary>
    private bool _isSetBack;

    /// <summary>
    /// Raised for each window of metrics when a later time than its end appears, and again if it is revised.
    /// The handler runs under the node's lock, on the thread that moved the clock, so keep it short.
    /// </summary>
    public event Action<MetricWindow>? WindowClosed;

    /// <summary>One for each length and offset of window that the template has.</summary>
    internal WindowTrack[] Tracks { get; set; }

    /// <summary>The time of the latest evaluation that was published, or that history resumed from; otherwise 0.</summary>
    internal long LatestTicks { get; set; }

    /// <summary>Whether the latest evaluation came after another clock had closed one of its windows.</summary>
    internal bool HasMissedWindow { get; set; }

    /// <summary>Whether a history keeps the evaluations, and so revises the windows that they miss.</summary>
    internal bool IsInHistory { get; set; }

    /// <summary>Closes the windows that end at or before a time. Call it when no more samples will come for them.</summary>
    public void CloseWindows(DateTimeOffset through)
    {
        lock (Gate)
        {
            if (LatestTicks != 0)
                Parent?.AdvanceAsParent(through.UtcTicks + 1, starts: false);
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

    internal WindowTrack? TrackOn(WindowGrid grid)
    {
        foreach (var track in Tracks)
        {
            if (track.Grid == grid)
                return track;
        }

        return null;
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
    internal void FeedWindows()
    {
        var (row, intake) = (CurrentFrame, Intake.InOrder);
        _isSetBack |= row.Ticks < LatestTicks;
        LatestTicks = row.Ticks;
        foreach (var track in Tracks)
            track.Foresee(row);
        Parent?.AdvanceAsParent(row.Ticks, starts: true);
        foreach (var track in Tracks)
            intake |= track.Observe(row, group: null, _isSetBack);
        foreach (var track in Parent?.Tracks ?? [])
        {
            // History revises both at once. Until then the parent would have the row, but not the child's metrics of it.
            if (track.UsesChildren && !(IsInHistory && TrackOn(track.Grid) is { HasMissed: true } && track.HasClosed(row.Ticks)))
                intake |= track.Observe(row, ParentGroup, _isSetBack);
        }

        _isSetBack &= intake != Intake.InOrder;
        HasMissedWindow = (intake & Intake.Missed) != 0;
    }

    private void AdvanceAsParent(long ticks, bool starts)
    {
        Parent?.AdvanceAsParent(ticks, starts);
        foreach (var track in Tracks)
        {
            if (track.UsesChildren && starts)
                track.Start(ticks);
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
