using System.ComponentModel;
using PointMap.Runtime;

namespace PointMap;

public abstract partial class Device
{
    private const long NotYet = long.MaxValue;

    private readonly WindowHandlers _handlers = new();
    private WindowlessScope? _presentAttributes;

    /// <summary>Whether some child's <see cref="JoinedTicks"/> waits for the clock.</summary>
    private bool _hasNewChildren;

    /// <summary>Whether the clock went back, and has not yet caught up with the open windows.</summary>
    private bool _isSetBack;

    /// <summary>
    /// Raised for each window of metrics when a later time than its end appears, and again if it is revised.
    /// The handler runs under the node's lock, on the thread that moved the clock, so keep it short.
    /// If it throws, every window and every other handler is still served, and then that call throws the first exception.
    /// </summary>
    public event Action<MetricWindow>? WindowClosed
    {
        add => _handlers.Add(value);
        remove => _handlers.Remove(value);
    }

    /// <summary>One for each length and offset of window that the template has.</summary>
    internal WindowTrack[] Tracks { get; set; }

    /// <summary>The time of the latest evaluation that was published, or that history resumed from; otherwise 0.</summary>
    internal long LatestTicks { get; set; }

    /// <summary>Whether the latest evaluation came after another clock had closed one of its windows.</summary>
    internal bool HasMissedWindow { get; set; }

    /// <summary>Whether a history keeps the evaluations, and so revises the windows that they miss.</summary>
    internal bool IsInHistory { get; set; }

    /// <summary>From when the device counts in its parent's windows; 0 if it was there before the first of them.</summary>
    internal long JoinedTicks { get; set; }

    /// <summary>Whether it has evaluations from before it joined, which are not the parent's.</summary>
    internal bool HasMoved { get; private set; }

    /// <summary>Null unless a window reads the device's attributes.</summary>
    internal AttributeLog? AttributeLog { get; private set; }

    /// <summary>Closes the windows that end at or before a time. Call it when no more samples will come for them.</summary>
    public void CloseWindows(DateTimeOffset through)
    {
        lock (Gate)
        {
            AdmitChildren(through.UtcTicks + 1);
            if (LatestTicks != 0)
                Parent?.AdvanceAsParent(through.UtcTicks + 1, starts: false);
            foreach (var track in Tracks)
                track.CloseBefore(through.UtcTicks + 1);
        }

        WindowHandlers.ThrowIfFailed();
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

    internal WindowlessScope AttributesAt(long ticks) => AttributeLog?.At(ticks) ?? (_presentAttributes ??= new WindowlessScope(CurrentFrame));

    /// <summary>Nobody says what time it is, so a parent whose windows have begun counts the child from the next time that it hears.</summary>
    internal void Join(Device? parent, string? group)
    {
        if (parent == Parent && group == ParentGroup)
            return;
        (Parent, ParentGroup, JoinedTicks, HasMoved) = (parent, group, 0, LatestTicks != 0);
        if (parent is null)
            return;
        if (Array.Exists(parent.Tracks, track => track.IsStarted))
            (JoinedTicks, parent._hasNewChildren) = (NotYet, true);
        if (AttributeLog is null && AttributeLog.IsNeededBy(this))
            AttributeLog = new AttributeLog(this);
    }

    internal void RaiseWindowClosed(MetricWindow window) => _handlers.Raise(window);

    /// <summary>For generated code: as <see cref="GetValue(MetricInfo)"/>, for text.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected string? GetMetricText(MetricInfo metric)
    {
        lock (Gate)
            return TrackOf(metric).Latest.GetText(metric);
    }

    /// <summary>Parents close their windows first, while their children still hold the same ones.</summary>
    /// <param name="feedsParent">False for a stored evaluation from before the device had its parent.</param>
    internal void FeedWindows(bool feedsParent = true)
    {
        var (row, intake, parent) = (CurrentFrame, Intake.InOrder, feedsParent ? Parent : null);
        _isSetBack |= row.Ticks < LatestTicks;
        LatestTicks = row.Ticks;
        if (feedsParent)
            JoinedTicks = Math.Min(JoinedTicks, row.Ticks);
        AdmitChildren(row.Ticks);
        RecordAttributes(row.Ticks);
        foreach (var track in Tracks)
            track.Foresee(row);
        parent?.AdvanceAsParent(row.Ticks, starts: true);
        foreach (var track in Tracks)
            intake |= track.Observe(row, group: null, _isSetBack);
        foreach (var track in parent?.Tracks ?? [])
        {
            // History revises both at once. Until then the parent would have the row, but not the child's metrics of it.
            if (track.UsesChildren && !(IsInHistory && TrackOn(track.Grid) is { HasMissed: true } && track.HasClosed(row.Ticks)))
                intake |= track.Observe(row, ParentGroup, _isSetBack);
        }

        _isSetBack &= intake != Intake.InOrder;
        HasMissedWindow = (intake & Intake.Missed) != 0;
    }

    /// <summary>An ancestor that is never evaluated has only its descendants' clocks.</summary>
    private void RecordAttributes(long ticks)
    {
        AttributeLog?.Record(ticks, _isSetBack);
        for (var above = Parent; above is not null; above = above.Parent)
        {
            if (above.CurrentFrame.Ticks == 0)
                above.AttributeLog?.Record(ticks, _isSetBack);
        }
    }

    private void AdmitChildren(long ticks)
    {
        if (!_hasNewChildren)
            return;
        _hasNewChildren = false;
        for (var i = 0; i < Info.Children.Count; i++)
        {
            foreach (var child in ChildrenIn(Info.Children[i].Group))
                child.JoinedTicks = child.JoinedTicks == NotYet ? ticks : child.JoinedTicks;
        }
    }

    private void AdvanceAsParent(long ticks, bool starts)
    {
        AdmitChildren(ticks);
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
