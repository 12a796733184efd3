using System.Text.Json;
using PointMap.Testing.Messages;

namespace PointMap.Testing.Replay;

/// <summary>An object of the input whose keys are fixed. An unknown or repeated key is refused, and null counts as absent.</summary>
internal sealed class JsonFields
{
    private readonly Dictionary<string, JsonElement> _values = new(StringComparer.Ordinal);

    /// <param name="json">The object.</param>
    /// <param name="what">Its name in messages.</param>
    /// <param name="keys">The keys that it may have.</param>
    public JsonFields(JsonElement json, string what, params string[] keys)
    {
        foreach (var member in MembersOf(json, what))
        {
            if (!keys.Contains(member.Name))
                throw new BadLineException(
                    $"{Wording.Quote(member.Name)} is not a known key."
                    + Wording.Suggest(member.Name, keys, $" {what} can have {Wording.List(keys, "and")}."));
            if (!_values.TryAdd(member.Name, member.Value))
                throw new BadLineException($"'{member.Name}' is given twice.");
        }
    }

    public JsonElement? this[string key] => _values.TryGetValue(key, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;

    public static JsonElement.ObjectEnumerator MembersOf(JsonElement json, string what) =>
        json.ValueKind == JsonValueKind.Object ? json.EnumerateObject() : throw BadLineException.Expected(what, "an object", json);

    /// <summary>Whether the key is there, even if it is null.</summary>
    public bool Has(string key) => _values.ContainsKey(key);

    public string? Text(string key) => this[key] is not { } value ? null
        : value.ValueKind == JsonValueKind.String && value.GetString() is { Length: > 0 } text ? text
        : throw BadLineException.Expected($"'{key}'", "text that is not empty", value);

    public long? Integer(string key) => this[key] is not { } value ? null
        : value.ValueKind == JsonValueKind.Number && value.TryGetInt64(out var number) ? number
        : throw BadLineException.Expected($"'{key}'", "a whole number", value);

    public bool? Boolean(string key) => this[key] is not { } value ? null
        : value.ValueKind is JsonValueKind.True or JsonValueKind.False ? value.GetBoolean()
        : throw BadLineException.Expected($"'{key}'", "true or false", value);

    public IEnumerable<JsonProperty> Members(string key) => this[key] is { } value ? MembersOf(value, $"'{key}'") : [];
}
