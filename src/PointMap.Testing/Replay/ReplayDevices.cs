using PointMap.Shared;
using PointMap.Testing.Messages;

namespace PointMap.Testing.Replay;

/// <summary>Finds the device that a line is about, or makes it, and keeps its parent as the lines say.</summary>
internal sealed class ReplayDevices(IDeviceCatalog catalog, Node node, Action<Device> added)
{
    private readonly Dictionary<Device, (string Source, string? Group)> _parents = [];

    public Device For(ReplayLine line)
    {
        var info = line.Device is { } name ? catalog.Find(name) ?? throw new BadLineException(catalog.Unknown(name)) : null;
        var source = line.Source ?? (info ?? TemplateFor(null)).Name;
        var device = node.Find(source) ?? Add(info ?? TemplateFor(line.Source), source);
        if (info is not null && device.Info != info)
            throw new BadLineException($"The source {Wording.Quote(source)} belongs to the device {device.Info.Name}, not to {info.Name}.");
        SetParent(device, line);
        return device;
    }

    private static bool Takes(DeviceInfo info, string source) => info.Name == source || SourcePattern.Matches(info.Source, source);

    private DeviceInfo TemplateFor(string? source)
    {
        if (source is not null && catalog.All.Where(info => Takes(info, source)).ToList() is [var taker])
            return taker;
        return catalog.Named is [var lone]
            ? lone
            : throw new BadLineException(
                $"It needs a 'device'{(source is null ? "" : $" for the new source {Wording.Quote(source)}")}: "
                + $"{Wording.List(catalog.Named.Select(info => info.Name))}.");
    }

    private Device Add(DeviceInfo info, string source)
    {
        var device = info.Create();
        device.SourceId = source;
        added(node.Add(device));
        return device;
    }

    private void SetParent(Device device, ReplayLine line)
    {
        var hadParent = _parents.TryGetValue(device, out var current);

        // The windows that ended before this line still had the child.
        if (hadParent
            && line.Time is { UtcTicks: > 0 } time
            && (line.LeavesParent || (line.Parent ?? current.Source, line.Group ?? current.Group) != current))
            node.Find(current.Source)!.CloseWindows(time.AddTicks(-1));
        if (line.LeavesParent)
        {
            if (_parents.Remove(device))
                node.SetParent(device, parent: null);
        }
        else if ((line.Parent ?? current.Source) is not { } source)
        {
            if (line.Group is not null)
                throw new BadLineException("'as' needs a 'parent'.");
        }
        else if (!hadParent || source != current.Source || (line.Group ?? current.Group) != current.Group)
        {
            var parent = node.Find(source) ?? Add(ParentTemplate(device.Info, source), source);
            BadLineException.Relay(() => node.SetParent(device, parent, line.Group));
            _parents[device] = (source, line.Group);
        }
    }

    /// <summary>A child may come before its parent's first line, if only one template can be the parent's.</summary>
    private DeviceInfo ParentTemplate(DeviceInfo child, string source)
    {
        var fitting = catalog.All.Where(info => info.GroupsFor(child).Count > 0).ToList();
        return (fitting.Count > 1 ? fitting.FindAll(info => Takes(info, source)) : fitting) switch
        {
            [var only] when Takes(only, source) => only,
            _ when fitting.Count == 0 => throw new BadLineException($"No template has {child.Name} among its children."),
            _ => throw new BadLineException($"The parent {Wording.Quote(source)} is not a known source. Give it a line of its own first."),
        };
    }
}
