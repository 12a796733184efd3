using System.Text.Json;

namespace PointMap.Tool.Tests.Conformance;

/// <summary>A line of replay's output, or of a suite's <c>expected.jsonl</c>.</summary>
internal sealed class ReplayRecord
{
    private static readonly string[] Kinds = ["values", "metrics", "query"];

    private ReplayRecord(JsonElement json)
    {
        Json = json;
        Kind = Kinds.FirstOrDefault(kind => json.TryGetProperty(kind, out _)) ?? "unknown";
        IsExact = json.TryGetProperty("exact", out var exact) && exact.GetBoolean();
        if (Kind == "unknown")
        {
            Place = json.GetRawText();
        }
        else if (Kind == "query")
        {
            Place = $"query {json.GetProperty("query")}";
            AddRows(json.GetProperty("rows"));
        }
        else
        {
            Time = json.GetProperty("time").GetDateTimeOffset().ToUniversalTime();
            Place = $"{Kind} {json.GetProperty("source")} {Time:O}";
            AddValues(Place, json.GetProperty(Kind));
        }
    }

    public JsonElement Json { get; }

    public string Kind { get; }

    public bool IsExact { get; }

    public DateTimeOffset Time { get; }

    /// <summary>What it is about. Windows of different lengths that end together share one.</summary>
    public string Place { get; }

    public List<(string Place, JsonElement Value)> Values { get; } = [];

    public static List<ReplayRecord> ReadAll(string[] lines) => [.. Parse(lines).Select(json => new ReplayRecord(json))];

    public static IEnumerable<JsonElement> Parse(string[] lines) =>
        lines.Where(line => !string.IsNullOrWhiteSpace(line)).Select(line => JsonElement.Parse(line));

    private void AddRows(JsonElement rows)
    {
        Values.Add(($"{Place} row count", JsonSerializer.SerializeToElement(rows.GetArrayLength())));
        foreach (var row in rows.EnumerateArray())
        {
            var source = row.TryGetProperty("source", out var given) ? given.ToString() : "";
            AddValues($"{Place} {source} {row.GetProperty("period")}", row.GetProperty("values"));
        }
    }

    private void AddValues(string place, JsonElement members) =>
        Values.AddRange(members.EnumerateObject().Select(member => ($"{place} {member.Name}", member.Value)));
}
