using System.Buffers;
using System.Text;
using System.Text.Json.Nodes;
using PointMap.History;

namespace PointMap.Soak;

/// <summary>Compares the history with what the two destinations wrote down, value by value.</summary>
internal static class Comparison
{
    /// <param name="fewestReadings">A run that stored fewer answered polls has not shown anything.</param>
    public static bool Run(int fewestReadings)
    {
        using var history = HistoryStore.Open("history.db", new() { ReadOnly = true });
        var entries = history.Read(0, int.MaxValue).Entries;
        var (messages, datum) = (File.ReadAllLines("mqtt.jsonl"), File.ReadAllLines("solarin.jsonl").Select(KeyOfDatum).ToArray());
        var (records, keys) = (entries.Select(RecordOf).ToArray(), entries.Select(KeyOfEntry).ToArray());
        var (inMqtt, inSolarIn) = (messages.ToHashSet(), datum.ToHashSet());

        var readings = entries.Count(entry => !entry.IsWindow && entry.GetValue(entry.Find("Power")!).HasValue);
        var strays = inMqtt.Except(records).Count() + inSolarIn.Except(keys).Count();
        var delivered = Enumerable.Range(0, entries.Count).Count(at => inMqtt.Contains(records[at]) && inSolarIn.Contains(keys[at]));
        var stored = history.DurablePosition;
        Console.WriteLine($"history: {readings} answered polls (at least {fewestReadings} are needed) and {entries.Count(entry => entry.IsWindow)} windows");
        Console.WriteLine($"mqtt: {messages.Length} received, {records.Count(record => !inMqtt.Contains(record))} missing");
        Console.WriteLine($"solarin: {datum.Length} received, {keys.Count(key => !inSolarIn.Contains(key))} missing");
        Console.WriteLine($"received but not in the history: {strays}");
        Console.WriteLine($"{stored} stored, {delivered} delivered, {stored - delivered} lost");
        return delivered == stored && strays == 0 && readings >= fewestReadings;
    }

    private static string RecordOf(HistoryEntry entry)
    {
        var json = new ArrayBufferWriter<byte>();
        entry.WriteJson(json);
        return Encoding.UTF8.GetString(json.WrittenSpan);
    }

    private static string KeyOfEntry(HistoryEntry entry) => Key(
        entry.IsWindow ? entry.SourceId + "/10s" : entry.SourceId,
        entry.Time.ToUnixTimeMilliseconds(),
        JsonNode.Parse(RecordOf(entry))![entry.IsWindow ? "metrics" : "values"]!.AsObject());

    private static string KeyOfDatum(string line)
    {
        var datum = JsonNode.Parse(line)!;
        return Key((string)datum["sourceId"]!, (long)datum["created"]!, datum["samples"]!.AsObject().SelectMany(group => group.Value!.AsObject()));
    }

    private static string Key(string source, long time, IEnumerable<KeyValuePair<string, JsonNode?>> values) =>
        $"{source} {time} {string.Join(' ', values.Where(value => value.Value is not null).Select(value => $"{value.Key}={value.Value}").Order(StringComparer.Ordinal))}";
}
