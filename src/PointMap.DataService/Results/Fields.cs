using System.Globalization;
using System.Text.Json;
using PointMap.DataService.Requests;
using PointMap.History.Queries;

namespace PointMap.DataService.Results;

/// <summary>The names of an item's values. An item is just those values, in order: each a whole number, a fraction, text or none.</summary>
internal sealed class Fields
{
    public const string MdmId = "mdmId", Timestamp = "timestamp";

    private readonly Dictionary<string, int> _places = new(StringComparer.Ordinal);

    public Fields(IEnumerable<string> names)
    {
        Names = [.. names];
        foreach (var name in Names)
        {
            if (!_places.TryAdd(name, _places.Count))
                throw new RequestException($"An item would have two fields named {RequestException.Quote(name)}.");
        }
    }

    public string[] Names { get; }

    /// <summary>The API knows no bools, so they are 0 and 1. An enum goes by its name.</summary>
    public static PointValue Shown(ValueFormat format, PointValue value) =>
        value.Boolean is { } flag ? (flag ? 1 : 0) : value.Kind == PointValueKind.Text ? value.ToString() : format.AsShown(value);

    /// <summary>No value comes first, then numbers, then text.</summary>
    public static int Compare(PointValue left, PointValue right) =>
        left.Integer is { } first && right.Integer is { } second ? first.CompareTo(second)
        : left.Real is { } one && right.Real is { } other ? one.CompareTo(other)
        : left.Kind != right.Kind ? left.Kind.CompareTo(right.Kind)
        : left.Text.Span.SequenceCompareTo(right.Text.Span);

    public static void Write(Utf8JsonWriter json, IEnumerable<string> names, IEnumerable<PointValue> values)
    {
        json.WriteStartObject();
        foreach (var (name, value) in names.Zip(values))
        {
            json.WritePropertyName(name);
            if (value.Integer is { } whole)
                json.WriteRawValue(whole.ToString(CultureInfo.InvariantCulture), skipInputValidation: true);
            else if (value.Real is { } real)
                json.WriteNumberValue(real);
            else if (value.HasValue)
                json.WriteStringValue(value.Text.Span);
            else
                json.WriteNullValue();
        }

        json.WriteEndObject();
    }

    /// <summary>Writes <c>{key:{name:value}}</c>.</summary>
    public static Action<Utf8JsonWriter> ByKey(List<(string Key, string[] Names, PointValue[] Values)> entries) => json =>
    {
        json.WriteStartObject();
        foreach (var (key, names, values) in entries)
        {
            json.WritePropertyName(key);
            Write(json, names, values);
        }

        json.WriteEndObject();
    };

    public int PlaceOf(string name, string parameter) =>
        _places.TryGetValue(name, out var place)
            ? place
            : throw new RequestException($"'{parameter}' names {RequestException.Quote(name)}, which is not a field of the items.");
}
