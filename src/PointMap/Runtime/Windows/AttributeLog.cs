namespace PointMap.Runtime;

/// <summary>A device's attributes as they were at the end of each window that it or its parent still holds.</summary>
internal sealed class AttributeLog(DeviceState device)
{
    private readonly PointInfo[] _attributes =
        Array.FindAll(device.Info.PointArray, point => point.Origin == PointOrigin.Attribute);

    /// <summary>In the order of their times. Each holds until the next, and the first also for all earlier times.</summary>
    private readonly List<(long From, WindowlessScope Values)> _entries = [];

    private readonly List<WindowlessScope> _spares = [];

    /// <summary>Whether a metric with a window, of the device or of its parent, reads one of the device's attributes.</summary>
    public static bool IsNeededBy(DeviceState device)
    {
        var own = device.Info.Metrics.Where(metric => metric.Window is not null).SelectMany(metric => metric.Inputs);
        var parents = (device.Parent?.Info.Metrics ?? [])
            .Where(metric => metric.Window is not null)
            .SelectMany(metric => metric.ChildInputs, (_, input) => input.Name);
        return own.Concat(parents).Any(name => device.Info.Find(name)?.Origin == PointOrigin.Attribute);
    }

    /// <summary>Null until something is recorded.</summary>
    public WindowlessScope? At(long ticks) => _entries.Count == 0 ? null : _entries[Math.Max(CountThrough(ticks) - 1, 0)].Values;

    /// <summary>Notes that the device's present values count from a time on. Only a clock that was set back undoes later entries.</summary>
    public void Record(long ticks, bool isSetBack)
    {
        if (_entries.Count == 0)
            Reserve();
        else if (!isSetBack)
            ticks = Math.Max(ticks, _entries[^1].From);
        while (_entries.Count > 0 && _entries[^1].From > ticks)
            Release(_entries.Count - 1);
        if (_entries.Count > 0 && IsCurrent(_entries[^1].Values.Frame))
            return;

        // The last entry stays, since the windows that end during it may not be open yet.
        for (var i = _entries.Count - 2; i >= 0; i--)
        {
            if (!IsEndOfWindow(i == 0 ? long.MinValue : _entries[i].From, _entries[i + 1].From))
                Release(i);
        }

        Insert(ticks, device.CurrentFrame);
    }

    /// <summary>Adds what a copy of the device has learnt from history.</summary>
    public void Adopt(AttributeLog copy)
    {
        if (_entries.Count == 0)
            Reserve();
        foreach (var (from, values) in copy._entries)
            Insert(from, values.Frame);
    }

    private int CountThrough(long ticks)
    {
        var count = _entries.Count;
        while (count > 0 && _entries[count - 1].From > ticks)
            count--;
        return count;
    }

    /// <summary>Makes room for a change in every window, so that none allocates.</summary>
    private void Reserve()
    {
        var count = 3 + device.Windows.Tracks.Concat(device.Windows.ParentTracks).Sum(track => track.Capacity);
        _entries.EnsureCapacity(count);
        while (_spares.Count < count)
            _spares.Add(Fill(new WindowlessScope(new Frame(device)), device.CurrentFrame));
    }

    private void Insert(long from, Frame source)
    {
        var at = CountThrough(from);
        if (at > 0 && _entries[at - 1].From == from)
        {
            at--;
            Release(at);
        }

        if (_spares.Count == 0)
            _spares.Add(new WindowlessScope(new Frame(device)));
        _entries.Insert(at, (from, Fill(_spares[^1], source)));
        _spares.RemoveAt(_spares.Count - 1);
    }

    private void Release(int at)
    {
        _spares.Add(_entries[at].Values);
        _entries.RemoveAt(at);
    }

    private WindowlessScope Fill(WindowlessScope values, Frame source)
    {
        values.Frame.Ticks = source.Ticks;
        foreach (var attribute in _attributes)
        {
            values.Frame.CopyValue(source, attribute.Index);
            values.Frame.SetQuality(attribute.Index, source.QualityOf(attribute.Index));
        }

        return values;
    }

    private bool IsCurrent(Frame frame)
    {
        foreach (var attribute in _attributes)
        {
            if (!frame.HasSameValue(device.CurrentFrame, attribute.Index))
                return false;
        }

        return true;
    }

    private bool IsEndOfWindow(long from, long until)
    {
        return Has(device.Windows.Tracks) || Has(device.Windows.ParentTracks);

        bool Has(WindowTrack[] tracks)
        {
            foreach (var track in tracks)
            {
                if (track.HasEndIn(from, until))
                    return true;
            }

            return false;
        }
    }
}
