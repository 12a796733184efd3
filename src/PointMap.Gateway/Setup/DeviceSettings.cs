using PointMap.Shared;

namespace PointMap.Gateway;

/// <summary>The <c>Devices</c> section. It fills a node and the list of controls.</summary>
internal sealed class DeviceSettings(
    IReadOnlyDictionary<string, DeviceInfo> templates, Dictionary<string, Bus?> buses, Node node, ControlSet controls)
{
    private readonly Dictionary<string, Settings> _sources = new(StringComparer.Ordinal);

    public List<(ScheduledDevice ScheduledDevice, Settings Settings)> Read(Settings root)
    {
        var interval = ReadInterval(root) ?? TimeSpan.FromSeconds(10);
        var entries = root.Section("Devices").Entries();
        if (entries.Count == 0)
            root.Fail("Devices", "is missing or empty. List at least one device, with its Source and Template.");
        var read = entries.ConvertAll(entry => (ScheduledDevice: ReadDevice(entry, interval), Settings: entry));
        foreach (var (scheduled, settings) in read)
            ReadParent(settings, scheduled?.Device);
        return [.. read.Where(entry => entry.ScheduledDevice is not null).Select(entry => (entry.ScheduledDevice!, entry.Settings))];
    }

    /// <summary>Polls are stamped with multiples of the interval, and destinations keep times to the millisecond.</summary>
    private static TimeSpan? ReadInterval(Settings settings)
    {
        var interval = settings.Duration("Interval", TimeSpan.FromMilliseconds(10), TimeSpan.FromDays(1));
        if (interval is null || interval.Value.Ticks % TimeSpan.TicksPerMillisecond == 0)
            return interval;
        settings.Fail("Interval", "must be a whole number of milliseconds.");
        return null;
    }

    /// <summary>Keys of configuration ignore case, so a name counts in any case unless that is ambiguous.</summary>
    private static PointInfo? FindPoint(Settings settings, string name, IEnumerable<PointInfo> candidates, string what)
    {
        var similar = candidates.Where(point => point.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).ToList();
        if ((similar.Count == 1 ? similar[0] : similar.Find(point => point.Name == name)) is { } found)
            return found;
        settings.Raw(name);
        settings.Fail(name, $"is not {what}. {Settings.Choices(candidates.Select(point => point.Name))}");
        return null;
    }

    private static void ReadAttributes(Settings attributes, Device device)
    {
        var candidates = device.Info.Points.Where(point => point.Origin == PointOrigin.Attribute);
        foreach (var name in attributes.Keys)
        {
            if (FindPoint(attributes, name, candidates, $"an attribute of {device.Info.Name}") is { } attribute)
                AttributeSettings.Apply(attributes, name, device, attribute);
        }
    }

    private ScheduledDevice? ReadDevice(Settings settings, TimeSpan usualInterval)
    {
        var source = ReadSource(settings);
        var template = ReadTemplate(settings);
        var (bus, unit) = ReadBus(settings, template);
        var interval = ReadInterval(settings) ?? usualInterval;
        var zone = settings.TimeZone("TimeZone");
        if (source is null || template is null)
        {
            settings.Raw("Attributes");
            settings.Raw("Controls");
            return null;
        }

        if (template.Source != template.Name && !SourcePattern.Matches(template.Source, source))
        {
            var mismatch = $"'{source}' does not match '{template.Source}', the source of {template.Name}.";
            settings.Warn("Source", $"{mismatch} Expressions that look for that pattern will not find it.");
        }

        var device = template.Create();
        device.SourceId = source;
        device.TimeZone = zone ?? device.TimeZone;
        ReadAttributes(settings.Section("Attributes"), device);
        var scheduled = new ScheduledDevice(node.Add(device), interval, bus, unit);
        ReadControls(settings.Section("Controls"), scheduled, hasBus: settings.Has("Bus"));
        return scheduled;
    }

    private string? ReadSource(Settings settings)
    {
        var source = settings.Required("Source", "the device's source ID, such as inv/1");
        if (source is null)
            return null;
        if (source.Any(char.IsControl) || source.Trim() != source)
            settings.Fail("Source", "has a control character, or white space at an end.");
        if (_sources.TryAdd(source, settings))
            return source;
        settings.Fail("Source", $"'{source}' is also the source ID of {_sources[source].Path}.");
        return null;
    }

    private DeviceInfo? ReadTemplate(Settings settings)
    {
        var meaning = $"the name of a device template. {Settings.Choices(templates.Keys).TrimEnd('.')}";
        if (settings.Required("Template", meaning) is not { } name)
            return null;
        if (!templates.TryGetValue(name, out var template))
            settings.Fail("Template", $"'{name}' was not passed to AddTemplates. {Settings.Choices(templates.Keys)}");
        return template;
    }

    private (Bus? Bus, byte Unit) ReadBus(Settings settings, DeviceInfo? template)
    {
        Bus? bus = null;
        var name = settings.Text("Bus");
        var choices = Settings.Choices(buses.Keys);
        if (name is not null && !buses.TryGetValue(name, out bus))
            settings.Fail("Bus", $"'{name}' is not one of the Buses. {choices}");
        else if (name is null && template is { ReadPlan.Count: > 0 })
            settings.Fail("Bus", $"is missing, but {template.Name} has registers to poll. Name one of the Buses. {choices}");
        else if (name is null && settings.Has("Unit"))
            settings.Fail("Unit", "means nothing without a Bus.");

        // On a serial line, 0 is the broadcast address: nobody answers, and everybody obeys.
        return (bus, (byte)(settings.Integer("Unit", bus is { IsRtu: true } ? 1 : 0, byte.MaxValue) ?? 1));
    }

    private void ReadControls(Settings settings, ScheduledDevice scheduled, bool hasBus)
    {
        var info = scheduled.Device.Info;
        if (settings.Exists && !hasBus)
            settings.Fail(null, "cannot be written without a Bus.");
        var candidates = info.Points.Where(point => ControlSet.CanControl(info, point));
        foreach (var name in settings.Keys)
        {
            if (FindPoint(settings, name, candidates, $"a writable point of {info.Name} with a single value") is { } point
                && settings.Required(name, "the control ID by which instructions name the point") is { } id
                && !controls.TryAdd(id, scheduled, point))
                settings.Fail(name, $"'{id}' is already the ID of another control.");
        }
    }

    private void ReadParent(Settings settings, Device? device)
    {
        var parent = settings.Text("Parent");
        var group = settings.Text("Group");
        if (parent is null && group is not null)
            settings.Fail("Group", "means nothing without a Parent.");
        else if (parent is not null && !_sources.ContainsKey(parent))
            settings.Fail("Parent", $"'{parent}' is not the Source of a device. {Settings.Choices(_sources.Keys)}");
        if (device is null || parent is null || node.Find(parent) is not { } found)
            return;
        try
        {
            node.SetParent(device, found, group);
        }
        catch (ArgumentException error)
        {
            settings.Fail(error.ParamName == "group" ? "Group" : "Parent", error.Message.Split(" (Parameter")[0]);
        }
    }
}
