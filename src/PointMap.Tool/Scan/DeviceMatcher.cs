using PointMap.Tool.Live;
using PointMap.Tool.Templates;

namespace PointMap.Tool.Scan;

/// <summary>Polls a unit as each ready-made device, and keeps those whose values are plausible.</summary>
internal static class DeviceMatcher
{
    /// <summary>The best first.</summary>
    public static List<DeviceMatch> Match(FoundUnit unit) =>
    [
        .. ReadyMade.All.Select(info => Try(info, unit)).OfType<DeviceMatch>()
            .OrderByDescending(match => match.Live).ThenBy(match => match.Total),
    ];

    /// <summary>A voltage, which every variant of a device has. Its refusal saves a poll that would be split into many requests.</summary>
    public static ModbusRequest FirstReadOf(DeviceInfo info)
    {
        var register = info.Points.Where(point => point.Register is not null).OrderBy(point => point.Unit != "V").First().Register!;
        return Replies.Read(register.Table, register.Address, register.Width);
    }

    private static DeviceMatch? Try(DeviceInfo info, FoundUnit unit)
    {
        if (!unit.Ask(FirstReadOf(info)).IsOk)
            return null;
        var device = info.Create();
        var reader = new Reader(unit) { BusyRetries = 0 };
        reader.Poll(device);

        // One number everywhere is a filler, even where it would make a voltage.
        return reader.Seen.Count > 1 ? Plausibility.Judge(device) : null;
    }

    /// <summary>Lets a poll go through the scan's count and memory of requests.</summary>
    private sealed class Reader(FoundUnit unit) : ModbusUnit(unit.Id)
    {
        public HashSet<ushort> Seen { get; } = [];

        protected override ValueTask<RequestResult> SendAsync(
            ModbusRequest request, Memory<byte> data, bool blocking, CancellationToken cancellationToken)
        {
            var reply = unit.Read(request.Table, request.Address, request.Count);
            Seen.UnionWith(reply.Values);
            ReplyData.Pack(reply.Values, request.Table, data.Span);
            return new(reply.Result);
        }
    }
}
