namespace PointMap.Runtime;

/// <summary>A node as its devices see it: their lock, its metadata, and the ways to find one another.</summary>
internal sealed class NodeState
{
    private readonly Dictionary<SourceSelector, DeviceState[]> _matches = [];
    private readonly Dictionary<(DeviceState Parent, string Group), DeviceState[]> _children = [];

    public object Gate { get; } = new();

    public NodeInfo? Info { get; set; }

    /// <summary>In the order of their source IDs.</summary>
    public DeviceState[] Devices { get; private set; } = [];

    public DeviceState[] Matching(SourceSelector pattern)
    {
        if (!_matches.TryGetValue(pattern, out var devices))
        {
            devices = FindMatching(pattern);
            _matches[pattern] = devices;
        }

        return devices;
    }

    public DeviceState[] ChildrenOf(DeviceState parent, string group) => _children.GetValueOrDefault((parent, group)) ?? [];

    /// <summary>Call it whenever a device has come, gone or changed its parent.</summary>
    public void Update(IEnumerable<DeviceState> devices)
    {
        Devices = [.. devices];
        _matches.Clear();
        _children.Clear();
        var children = Devices.Where(device => device.Parent is not null);
        foreach (var siblings in children.GroupBy(child => (child.Parent!, child.ParentGroup!)))
            _children[siblings.Key] = [.. siblings];
    }

    /// <summary>Apart from <see cref="Matching"/>, which would otherwise allocate the closure at every call.</summary>
    private DeviceState[] FindMatching(SourceSelector pattern) => Array.FindAll(Devices, device => pattern.Matches(device.SourceId));
}
