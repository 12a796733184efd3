using System.ComponentModel;
using System.Text.Json;

namespace PointMap.Runtime;

/// <summary>A JSON object of the node's metadata, or the rates of a tariff, with its members in order.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class MetadataObject
{
    private readonly Value[] _keys;
    private readonly Value[] _values;
    private readonly Lazy<TariffSchedule?>?[] _schedules;

    internal MetadataObject(IEnumerable<(string Key, Value Value)> members)
    {
        var distinct = members.GroupBy(member => member.Key, member => member.Value).ToList();
        _keys = [.. distinct.Select(member => Value.Of(Text.Of(member.Key)))];
        _values = [.. distinct.Select(member => member.Last())];
        _schedules = new Lazy<TariffSchedule?>[_keys.Length];
    }

    public ValueList Keys => new(_keys, 0, _keys.Length);

    public ValueList Values => new(_values, 0, _values.Length);

    public Value Get(Text key) => IndexOf(key.Span) is >= 0 and var at ? _values[at] : default;

    public bool Has(Text key) => IndexOf(key.Span) >= 0;

    /// <exception cref="JsonException">The text is not a JSON object.</exception>
    internal static MetadataObject Parse(string json)
    {
        using var document = JsonDocument.Parse(json);
        return Read(document.RootElement).As<MetadataObject>() ?? throw new JsonException("Node metadata must be a JSON object.");
    }

    internal int IndexOf(ReadOnlySpan<char> key)
    {
        for (var i = 0; i < _keys.Length; i++)
        {
            if (key.SequenceEqual(_keys[i].Text.GetValueOrDefault().Span))
                return i;
        }

        return -1;
    }

    internal Value Get(ReadOnlySpan<char> key) => IndexOf(key) is >= 0 and var at ? _values[at] : default;

    /// <summary>The schedule that a member holds, parsed when it is first asked for.</summary>
    internal TariffSchedule? ScheduleAt(int index, MetadataObject root, Text path) =>
        (_schedules[index] ?? NewSchedule(index, root, path)).Value;

    private static (string Key, Value Value) Read(JsonProperty member) => (member.Name, Read(member.Value));

    private static Value Read(JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Object => Value.OfObject(new MetadataObject(element.EnumerateObject().Select(Read))),
        JsonValueKind.Array => Value.Of(new ValueList([.. element.EnumerateArray().Select(Read)], 0, element.GetArrayLength())),
        JsonValueKind.String => Value.Of(Text.Of(element.GetString()!)),
        JsonValueKind.Number => Value.ParseNumber(Text.Of(element.GetRawText())),
        JsonValueKind.True or JsonValueKind.False => Value.Of(element.GetBoolean()),
        _ => default,
    };

    private Lazy<TariffSchedule?> NewSchedule(int index, MetadataObject root, Text path)
    {
        var source = _values[index];
        var locale = NodeMetadata.LocaleOf(root, path.Span.ToString());
        return _schedules[index] = new(() => TariffReader.Read(source, locale));
    }
}
