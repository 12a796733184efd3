using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using PointMap.Shared;
using PointMap.Testing.Messages;

namespace PointMap.Testing.Replay;

/// <summary>One line of the input.</summary>
internal sealed partial class ReplayLine
{
    private static readonly string[] DeviceKeys =
        ["device", "source", "parent", "as", "holding", "input", "coil", "discrete", "set", "quality", "fail"];
    private static readonly string[] Keys = ["time", .. DeviceKeys, "node", "query", "expect"];

    private readonly JsonFields _fields;

    public ReplayLine(JsonElement json, int number)
    {
        Number = number;
        _fields = new JsonFields(json, "A line", Keys);
        Time = _fields["time"] is { } time ? ParseTime(time) : null;
        Node = _fields["node"] is { } node ? ParseNode(node) : null;
        IsAboutDevice = Array.Exists(DeviceKeys, _fields.Has);
        if (Time is null && (IsAboutDevice || (Node is null && Query is null)))
            throw new BadLineException("It needs a 'time', such as \"2026-03-01T10:00:00Z\".");
        Expected = _fields.Members("expect");
        if (Time is null && _fields["expect"] is not null)
            throw new BadLineException("'expect' needs a line with a 'time'. The rows of a query cannot be expected.");
    }

    public int Number { get; }

    public IEnumerable<JsonProperty> Expected { get; }

    public DateTimeOffset? Time { get; }

    public NodeInfo? Node { get; }

    public JsonElement? Query => _fields["query"];

    /// <summary>Whether a device is evaluated. If not, a <see cref="Time"/> only moves the clock.</summary>
    public bool IsAboutDevice { get; }

    public string? Device => _fields.Text("device");

    public string? Source => _fields.Text("source");

    public string? Parent => _fields.Text("parent");

    /// <summary>Whether the line says <c>"parent":null</c>.</summary>
    public bool LeavesParent => _fields.Has("parent") && Parent is null;

    public string? Group => _fields.Text("as");

    /// <summary>Gives a device all that the line holds for it, but does not evaluate it.</summary>
    public void LoadInto(Device device)
    {
        var failed = _fields.Boolean("fail") ?? false;
        if (failed)
            device.FailPoll();
        foreach (var (key, table) in RecordedRanges.Tables)
        {
            foreach (var range in _fields.Members(key))
                RecordedRanges.Load(device, table, range);
        }

        foreach (var member in _fields.Members("set"))
        {
            // Such a value stands in for the device's answer.
            var point = RecordedValues.Set(device, member);
            device.IsConnected |= !failed
                && point.Origin != PointOrigin.Attribute
                && (point.Register is not null || device.Info.ReadPlan.Count == 0);
        }

        foreach (var member in _fields.Members("quality"))
            RecordedValues.SetQuality(device, member);
    }

    /// <summary>A time without a zone is UTC, whatever the host's zone is.</summary>
    private static DateTimeOffset ParseTime(JsonElement json) =>
        json.ValueKind == JsonValueKind.String && IsoTime().IsMatch(json.GetString()!)
            && DateTimeOffset.TryParse(
                json.GetString(),
                CultureInfo.InvariantCulture,
                DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal,
                out var time)
            && time.Year is > 1 and < 9999
            ? time
            : throw BadLineException.Expected("'time'", "a date and time such as \"2026-03-01T10:00:00Z\"", json);

    private static NodeInfo ParseNode(JsonElement json)
    {
        var node = new JsonFields(json, "'node'", "nodeId", "userId", "country", "zone", "metadata");
        if (node["metadata"] is { ValueKind: not JsonValueKind.Object } metadata)
            throw BadLineException.Expected("'metadata'", "an object", metadata);
        return new NodeInfo
        {
            NodeId = node.Integer("nodeId"),
            UserId = node.Integer("userId"),
            Country = node.Text("country"),
            TimeZone = node.Text("zone") is { } zone ? FindZone(zone) : null,
            Metadata = node["metadata"]?.GetRawText(),
        };
    }

    private static TimeZoneInfo FindZone(string name)
    {
        if (ZoneSyntax.Find(name) is { } zone)
            return zone;
        var regions = TimeZoneInfo.GetSystemTimeZones().Select(region => region.Id);
        var advice = Wording.Suggest(name, regions, " Give a region such as Europe/Berlin, or an offset such as UTC+2.");
        throw new BadLineException($"{Wording.Quote(name)} is not a time zone.{advice}");
    }

    [GeneratedRegex(@"\A[0-9]{4}-[0-9]{2}-[0-9]{2}[T ][0-9]{2}:[0-9]{2}")]
    private static partial Regex IsoTime();
}
