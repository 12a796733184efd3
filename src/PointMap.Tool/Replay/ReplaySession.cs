using PointMap.Tool.Templates;

namespace PointMap.Tool.Replay;

/// <summary>One node, its devices and its clock, moved on a line at a time.</summary>
internal sealed class ReplaySession : IDisposable
{
    private readonly Terminal _terminal;
    private readonly Node _node = new();
    private readonly ReplayDevices _devices;
    private readonly ReplayHistory _history;
    private readonly List<Device> _windowed = [];

    /// <summary>The latest time that any line had.</summary>
    private DateTimeOffset? _clock;

    public ReplaySession(DeviceCatalog catalog, Terminal terminal) =>
        (_terminal, _devices, _history) = (terminal, new ReplayDevices(catalog, _node, Watch), new ReplayHistory(_node, terminal));

    public void Apply(ReplayLine line)
    {
        _node.Info = line.Node ?? _node.Info;
        if (line.Time is { } time)
        {
            // The line's device goes first: its sample may revise a window that the others then read.
            if (line.IsAboutDevice)
                Evaluate(_devices.For(line), line, time);
            if (_clock is null || time > _clock)
                CloseWindows((_clock = time).Value.AddTicks(-1));
        }

        if (line.Query is { } query)
            _history.Answer(query);
    }

    /// <summary>Closes the windows whose end the clock has reached.</summary>
    public void End()
    {
        if (_clock is { } clock)
            CloseWindows(clock);
    }

    public void Dispose() => _history.Dispose();

    private void Watch(Device device)
    {
        if (device.Info.Metrics.All(metric => metric.Window is null))
            return;
        _windowed.Add(device);
        device.WindowClosed += window => _terminal.WriteJsonLine(window.WriteJson);
    }

    private void Evaluate(Device device, ReplayLine line, DateTimeOffset time)
    {
        if (time < device.Time)
        {
            _terminal.WriteJsonLine(_history.AddLate(device, time, line).WriteJson);
            return;
        }

        line.LoadInto(device);
        device.Evaluate(time);
        _history.Add(device);
        _terminal.WriteJsonLine(device.WriteJson);
    }

    private void CloseWindows(DateTimeOffset through)
    {
        foreach (var device in _windowed)
            device.CloseWindows(through);
    }
}
