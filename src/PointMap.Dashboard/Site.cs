using PointMap.Dashboard.Capturing;
using PointMap.Gateway;
using PointMap.History;

namespace PointMap.Dashboard;

/// <summary>All that one page shows: a gateway's devices, or the tool's. Any thread may use it.</summary>
internal sealed class Site(string title, HistoryStore history)
{
    private volatile Listing _listing = new([]);
    private volatile TemplateReport? _templates;

    public string Title { get; } = title;

    public HistoryStore History { get; } = history;

    public GatewayService? Gateway { get; init; }

    /// <summary>Without one, nothing can be set.</summary>
    public ISimulatorControl? Simulator { get; init; }

    public Secrets Secrets { get; init; } = Secrets.None;

    /// <summary>Null unless templates are reloaded.</summary>
    public TemplateReport? Templates
    {
        get => _templates;
        set => _templates = value;
    }

    public IList<DeviceCapture> Devices => _listing.InOrder;

    public DeviceCapture? Find(string sourceId) => _listing.BySource.GetValueOrDefault(sourceId);

    /// <summary>Replaces all devices.</summary>
    public void Show(IEnumerable<DeviceCapture> devices) => _listing = new([.. devices]);

    /// <summary>The natural order is too slow to find a device by.</summary>
    private sealed class Listing(DeviceCapture[] devices)
    {
        public DeviceCapture[] InOrder { get; } = [.. devices.OrderBy(capture => capture.Device.SourceId, NaturalOrder.Instance)];

        public Dictionary<string, DeviceCapture> BySource { get; } = devices.ToDictionary(capture => capture.Device.SourceId);
    }
}

/// <summary>What came of the latest reading of the templates.</summary>
/// <param name="HasFailed">Whether an earlier version goes on.</param>
/// <param name="Messages">The errors and warnings.</param>
internal sealed record TemplateReport(bool HasFailed, IReadOnlyList<string> Messages);
