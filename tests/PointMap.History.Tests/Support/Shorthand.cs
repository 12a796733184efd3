using System.Buffers;
using System.Globalization;
using System.Text;

namespace PointMap.History.Tests.Support;

internal static class Shorthand
{
    public static DateTimeOffset Noon { get; } = Utc("2026-03-01 12:00:00");

    public static HistoryOptions Manual { get; } = new() { FlushInterval = Timeout.InfiniteTimeSpan };

    public static DateTime Local(string text) => DateTime.Parse(text, CultureInfo.InvariantCulture);

    public static DateTimeOffset Utc(string text) => new(Local(text), TimeSpan.Zero);

    public static string Json(Action<IBufferWriter<byte>> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        write(buffer);
        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    public static PointInfo Point(string name, DataType type = DataType.Float64) => new(name, type, PointOrigin.Application);

    /// <summary>A device whose template is made on the spot, so that a test can change it between runs.</summary>
    public static Device DeviceWith(params PointInfo[] points) => Template(points).Create();

    public static DeviceInfo Template(PointInfo[] points, params MetricInfo[] metrics)
    {
        DeviceInfo? info = null;
        return info = new DeviceInfo("Meter", () => new PlainDevice(info!), points, metrics);
    }

    public static long Record(this HistoryStore store, Device device, DateTimeOffset time, params (string Name, PointValue Value)[] values)
    {
        foreach (var (name, value) in values)
            device.SetValue(device.Info.Find(name)!, value);
        device.Evaluate(time);
        return store.Append(device);
    }

    public static IEnumerable<HistoryEntry> ReadAll(this HistoryStore store, int batchSize = 5000)
    {
        for (var batch = store.Read(0, batchSize); batch.Entries.Count > 0; batch = store.Read(batch.End, batchSize))
        {
            foreach (var entry in batch.Entries)
                yield return entry;
        }
    }

    public static PointValue ValueOf(this HistoryEntry entry, string name) => entry.GetValue(entry.Find(name)!);

    private sealed class PlainDevice(DeviceInfo info) : Device(info);
}
