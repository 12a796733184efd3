using System.Buffers;
using System.Buffers.Binary;
using System.Text;
using System.Text.Json;

namespace PointMap.Tests.Support;

/// <summary>Short ways to drive a device whose class the test does not know.</summary>
internal static class Devices
{
    /// <summary>A Sunday.</summary>
    public static readonly DateTimeOffset Start = new(2026, 3, 1, 10, 0, 0, TimeSpan.Zero);

    public static PointInfo Point(this Device device, string name) => device.Info.Find(name) ?? throw new ArgumentException($"No point {name}.");

    public static Device Set(this Device device, string name, PointValue value)
    {
        device.SetValue(device.Point(name), value);
        return device;
    }

    public static byte[] Bytes(params int[] words)
    {
        var bytes = new byte[words.Length * 2];
        for (var i = 0; i < words.Length; i++)
            BinaryPrimitives.WriteUInt16BigEndian(bytes.AsSpan(i * 2), unchecked((ushort)words[i]));
        return bytes;
    }

    public static Device Load(this Device device, int address, params int[] words)
    {
        device.LoadRegisters(RegisterTable.Holding, address, Bytes(words));
        return device;
    }

    public static Device At(this Device device, double seconds = 0)
    {
        device.Evaluate(Start.AddSeconds(seconds));
        return device;
    }

    public static string Json(this Device device)
    {
        var buffer = new ArrayBufferWriter<byte>();
        device.WriteJson(buffer);
        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    /// <summary>The JSON of each published point.</summary>
    public static Dictionary<string, string> Values(this Device device)
    {
        using var record = JsonDocument.Parse(device.Json());
        return record.RootElement.GetProperty("values").EnumerateObject().ToDictionary(member => member.Name, member => member.Value.GetRawText());
    }

    public static string Value(this Device device, string name) => device.Values()[name];

    public static Quality QualityOf(this Device device, string name) => device.GetQuality(device.Point(name));

    /// <summary>A YAML scalar that holds any text.</summary>
    public static string Quoted(string text) => JsonSerializer.Serialize(text, Relaxed);

    private static JsonSerializerOptions Relaxed { get; } = new() { Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
}
