namespace PointMap.Runtime;

// How windows open and close as the clock runs, jumps ahead and is set back.
internal sealed partial class WindowTrack
{
    /// <summary>A clock that skips more windows than this, or more than a year, was set: that time did not pass.</summary>
    private const long LongestGapInWindows = 10080;

    private const long LongestGap = TimeSpan.TicksPerDay * 366;

    /// <summary>So many evaluations in a row that are more than a window behind mean that the clock was set back.</summary>
    private const int LagsUntilRestart = 3;

    /// <summary>The windows that the clock left when it was last set. If it comes back, they go on.</summary>
    private WindowRing _parked = new();

    private int _lags;

    private Zone Zone => Device.Zone;

    /// <summary>Opens the window that holds a time, unless one is open.</summary>
    public void Start(long ticks)
    {
        if (!IsStarted)
            OpenAt(ticks, previous: null);
    }

    public void CloseBefore(long ticks)
    {
        while (IsStarted && Open.End < ticks)
        {
            var returns = CanReturnTo(ticks) && _parked.Open.Start > Open.End;
            if (returns || IsJump(Open, ticks))
            {
                Leave(ticks, returns);
                continue;
            }

            // The next window opens before the handler runs, so that one that moves the clock cannot have this one reported twice.
            Compute(Open, Latest);
            Latest.IsRevision = _windows.IsOpenReported;
            _windows.Push(this, Open.End, Grid.EndOf(Open.End + 1, Zone), Open);
            if (_parked.Count > 0 && _parked.Open.End == Open.End)
                _parked.Clear();
            Device.Windows.Handlers.Raise(Latest);
        }
    }

    /// <summary>The window that matches a parent's. A silent child is brought up to it, but not one whose clock is elsewhere.</summary>
    public WindowState? CatchUpWith(WindowState parent)
    {
        var wasSetBack = _parked.Count > 0 && _parked.Open.Start > Open.End && parent.End > _parked.Open.Start;
        if (IsStarted && !wasSetBack && !IsJump(Open, parent.Start))
            CloseBefore(parent.Start + 1);
        return Ending(parent.End);
    }

    /// <summary>False if the time is so far behind that it is taken for a glitch.</summary>
    private bool FollowClock(long ticks, bool isSetBack)
    {
        Start(ticks);
        if (isSetBack && ticks <= Open.Start - Grid.Length)
        {
            var returns = CanReturnTo(ticks) && IsJump(_parked.Open, Open.End);
            _lags++;
            if (!returns && _lags < LagsUntilRestart)
                return false;
            Leave(ticks, returns);
        }

        _lags = 0;
        CloseBefore(ticks);
        return true;
    }

    private bool IsJump(WindowState from, long ticks) => ticks - from.End > Math.Min(LongestGap, LongestGapInWindows * Grid.Length);

    private bool CanReturnTo(long ticks) => _parked.Count > 0 && ticks > _parked.Open.Start && !IsJump(_parked.Open, ticks);

    /// <summary>Reports the open window as it stands, since the clock may never come back to it, and parks it.</summary>
    private void Leave(long ticks, bool returns)
    {
        Compute(Open, Latest);
        Latest.IsRevision = _windows.IsOpenReported;
        _windows.IsOpenReported = true;
        var left = _windows;
        _windows = _parked;
        _parked = left;
        if (!returns)
            OpenAt(ticks, _parked.Open);
        Device.Windows.Handlers.Raise(Latest);
    }

    private void OpenAt(long ticks, WindowState? previous)
    {
        var end = Grid.EndOf(ticks, Zone);
        _windows.Clear();
        _windows.Push(this, Grid.StartOf(end, Zone), end, previous);
        foreach (var accumulator in Open.Accumulators)
            accumulator.ForgetTime();
    }
}
