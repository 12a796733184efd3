namespace PointMap.Runtime;

/// <summary>The open window of a device's metrics of one length and offset, and the few closed ones that are still needed.</summary>
internal sealed class WindowTrack
{
    /// <summary>How many closed windows the next sample of a linear average can revise.</summary>
    private const int LinearReach = 64;

    /// <summary>A clock that skips more windows than this, or more than a year, was set: that time did not pass.</summary>
    private const long LongestGapInWindows = 10080;

    private const long LongestGap = TimeSpan.TicksPerDay * 366;

    /// <summary>So many evaluations in a row that are more than a window behind mean that the clock was set back.</summary>
    private const int LagsUntilRestart = 3;

    private readonly MetricInfo[] _metrics;
    private readonly int[] _firstAggregates;
    private readonly bool _hasLinear;
    private readonly int _lookBack;
    private readonly Scratch _scratch = new();
    private readonly MetricWindow _revision;

    /// <summary>The open window, then closed ones from the latest back. Only the first <see cref="_count"/> are in use.</summary>
    private readonly List<WindowState> _states = [];

    private int _count;
    private int _childReach;
    private int _lags;
    private long _latestSample;

    private WindowTrack(Device device, WindowGrid grid, MetricInfo[] metrics)
    {
        (Device, Grid, _metrics) = (device, grid, metrics);
        Aggregates = [.. metrics.SelectMany(metric => metric.Aggregates)];
        UsesChildren = metrics.Any(metric => metric.ChildInputs.Count > 0);
        (Latest, _revision) = (new MetricWindow(device, metrics), new MetricWindow(device, metrics));
        _hasLinear = Aggregates.Any(aggregate => aggregate.Function == AggregateFunction.LinearAvg);
        _lookBack = metrics.Max(metric => metric.LookBack);
        _firstAggregates = [.. device.Info.Metrics.Select(_ => -1)];
        for (int i = 0, first = 0; i < metrics.Length; first += metrics[i++].Aggregates.Count)
            _firstAggregates[metrics[i].Index] = first;
    }

    public Device Device { get; }

    public WindowGrid Grid { get; }

    public AggregateInfo[] Aggregates { get; }

    public bool UsesChildren { get; }

    /// <summary>The results of the latest closed window.</summary>
    public MetricWindow Latest { get; }

    private WindowState Open => _states[0];

    private WindowTrack? ParentTwin => Device.Parent is { } parent && TwinIn(parent) is { UsesChildren: true } twin ? twin : null;

    /// <summary>The closed windows that metrics here or in an ancestor may look at.</summary>
    private int LookBack => _lookBack + (ParentTwin?.LookBack ?? 0);

    /// <summary>The closed windows that may yet be revised, here or in an ancestor.</summary>
    private int Reach => Math.Max(_hasLinear ? LinearReach : _childReach, ParentTwin?.Reach ?? 0);

    public static WindowTrack[] For(Device device) =>
        [.. device.Info.Metrics.Where(metric => metric.Window is not null).GroupBy(WindowGrid.Of).Select(group => new WindowTrack(device, group.Key, [.. group]))];

    public int FirstAggregateOf(MetricInfo metric) => _firstAggregates[metric.Index];

    public WindowTrack? TwinIn(Device other)
    {
        foreach (var track in other.Tracks)
        {
            if (track.Grid == Grid)
                return track;
        }

        return null;
    }

    public WindowState? Ending(long end)
    {
        for (var i = 0; i < _count; i++)
        {
            if (_states[i].End == end)
                return _states[i];
        }

        return null;
    }

    /// <summary>Shows an evaluation to the linear averages that slope toward it, and reports the closed windows that change.</summary>
    public void Foresee(Frame row)
    {
        if (!_hasLinear || _count == 0 || row.Ticks <= Open.Start || IsJump(row.Ticks))
            return;
        for (var twin = ParentTwin; twin is not null; twin = twin.ParentTwin)
            twin._childReach = LinearReach;

        var oldestRevised = 0;
        for (var i = 0; i < Aggregates.Length; i++)
        {
            if (Aggregates[i] is not { Function: AggregateFunction.LinearAvg, Feeds: [var feed] } || !feed.IsSampledIn(row))
                continue;
            var value = feed.Compute(row, row, _scratch);
            for (var back = 0; back < _count; back++)
                oldestRevised = ((TimeAccumulator)_states[back].Accumulators[i]).Foresee(row.Ticks, value) ? Math.Max(oldestRevised, back) : oldestRevised;
        }

        for (var back = oldestRevised; back > 0; back--)
            Revise(_states[back].End);
    }

    /// <summary>Adds an evaluation of the device, or of a child in a group. One that is too late for the open window is left out.</summary>
    public void Observe(Frame row, string? group)
    {
        _lags = _count > 0 && row.Ticks <= Open.Start - Grid.Length ? _lags + 1 : 0;
        if (_count == 0 || _lags == LagsUntilRestart)
            Restart(row.Ticks);
        CloseBefore(row.Ticks);
        if (row.Ticks <= Open.Start)
            return;

        var ticks = group is null ? _latestSample = Math.Max(_latestSample, row.Ticks) : row.Ticks;
        for (var i = 0; i < Aggregates.Length; i++)
        {
            foreach (var feed in Aggregates[i].Feeds)
            {
                if (feed.Group == group && feed.IsSampledIn(row))
                    Open.Accumulators[i].Add(ticks, feed.Compute(Device.CurrentFrame, row, _scratch));
            }
        }
    }

    public void CloseBefore(long ticks)
    {
        while (_count > 0 && Open.End < ticks)
        {
            // The next window opens first, so that a handler that throws cannot have this one reported twice.
            var (closed, isJump) = (Open, IsJump(ticks));
            var end = Grid.EndOf(isJump ? ticks : closed.End + 1, Device.CurrentFrame.Zone);
            Push(isJump ? Grid.StartOf(end, Device.CurrentFrame.Zone) : closed.End, end, isJump);
            Report(closed, Latest, isRevision: false);
        }
    }

    private bool IsJump(long ticks) => ticks - Open.End > Math.Min(LongestGap, LongestGapInWindows * Grid.Length);

    private void Restart(long ticks)
    {
        var end = Grid.EndOf(ticks, Device.CurrentFrame.Zone);
        Push(Grid.StartOf(end, Device.CurrentFrame.Zone), end, isJump: true);
        (_count, _lags, _latestSample) = (1, 0, ticks);
    }

    private void Push(long start, long end, bool isJump)
    {
        for (var needed = 2 + LookBack + Reach; _states.Count < needed;)
            _states.Add(new WindowState(this));
        var next = _states[^1];
        next.Begin(start, end, _count > 0 ? Open : null);
        _states.RemoveAt(_states.Count - 1);
        _states.Insert(0, next);
        _count = Math.Min(_count + 1, _states.Count);
        foreach (var accumulator in isJump ? next.Accumulators : [])
            (accumulator as TimeAccumulator)?.Forget();
    }

    private void Revise(long end)
    {
        // A window is revised only while the ones that it looks back on are still here.
        if (Ending(end) is { } state && state != Open && (_count < _states.Count || _states.IndexOf(state) + _lookBack < _count))
            Report(state, end == Latest.End.UtcTicks ? Latest : _revision, isRevision: true);
        ParentTwin?.Revise(end);
    }

    private void Report(WindowState state, MetricWindow results, bool isRevision)
    {
        (results.Start, results.End, results.IsRevision) = (AsTime(state.Start), AsTime(state.End), isRevision);
        _scratch.Reset();
        for (var i = 0; i < _metrics.Length; i++)
            results.Set(i, state.Compute(_scratch, _metrics[i]).ToPointValue());
        Device.RaiseWindowClosed(results);
    }

    private static DateTimeOffset AsTime(long ticks) => new(Math.Clamp(ticks, 0, DateTime.MaxValue.Ticks), TimeSpan.Zero);
}
