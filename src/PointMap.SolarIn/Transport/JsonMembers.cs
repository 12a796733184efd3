using System.Buffers;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace PointMap.SolarIn;

/// <summary>Reads and writes optional members. Servers differ in which they send, so a missing one is null or empty.</summary>
internal static class JsonMembers
{
    public static JsonElement Member(this JsonElement json, string name) =>
        json.ValueKind == JsonValueKind.Object && json.TryGetProperty(name, out var member) && member.ValueKind != JsonValueKind.Null
            ? member
            : default;

    public static bool Has(this JsonElement json, string name) => json.Member(name).ValueKind != JsonValueKind.Undefined;

    public static bool IsObject(this JsonElement json) => json.ValueKind == JsonValueKind.Object;

    public static string? Text(this JsonElement json, string name) => json.Member(name) switch
    {
        { ValueKind: JsonValueKind.String } text => text.GetString(),
        { ValueKind: JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False } scalar => scalar.GetRawText(),
        _ => null,
    };

    public static long? Integer(this JsonElement json, string name) => WireText.Integer(json.Text(name));

    public static DateTimeOffset? Time(this JsonElement json, string name) => WireText.Time(json.Text(name));

    public static IEnumerable<JsonElement> Items(this JsonElement json, string name) =>
        json.Member(name) is { ValueKind: JsonValueKind.Array } array ? array.EnumerateArray() : [];

    public static string[] Texts(this JsonElement json, string name) => [.. json.Items(name).Select(item => item.ToString())];

    public static JsonObject Object(this JsonElement json, string name) =>
        json.Member(name).IsObject() ? JsonObject.Create(json.Member(name))! : [];

    /// <summary>The results of a search, which come as a page, a list or one object.</summary>
    public static IEnumerable<JsonElement> Results(this JsonElement data) => data.ValueKind switch
    {
        JsonValueKind.Array => data.EnumerateArray(),
        JsonValueKind.Object when data.Has("results") || data.Has("returnedResultCount") => data.Items("results"),
        JsonValueKind.Object => [data],
        _ => [],
    };

    public static byte[] ToUtf8(Action<Utf8JsonWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
            write(json);
        return buffer.WrittenSpan.ToArray();
    }

    public static void WriteOptional(this Utf8JsonWriter json, string name, string? value)
    {
        if (value is not null)
            json.WriteString(name, value);
    }

    public static void WriteOptional(this Utf8JsonWriter json, string name, long? value)
    {
        if (value is { } number)
            json.WriteNumber(name, number);
    }

    public static void WriteOptional(this Utf8JsonWriter json, string name, double? value)
    {
        if (value is { } number)
            json.WriteNumber(name, number);
    }

    public static void WriteOptional(this Utf8JsonWriter json, string name, JsonObject members)
    {
        if (members.Count == 0)
            return;
        json.WritePropertyName(name);
        members.WriteTo(json);
    }

    public static void WriteOptional(this Utf8JsonWriter json, string name, IList<string> texts)
    {
        if (texts.Count == 0)
            return;
        json.WriteStartArray(name);
        foreach (var text in texts)
            json.WriteStringValue(text);
        json.WriteEndArray();
    }
}
