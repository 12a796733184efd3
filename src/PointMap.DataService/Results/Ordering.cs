using System.Text.Json;
using PointMap.DataService.Requests;

namespace PointMap.DataService.Results;

/// <summary>The <c>orderBy</c> parameter.</summary>
internal sealed class Ordering(Parameters parameters)
{
    private const string Shape = """a JSON list such as [{"field":"timestamp","order":"DESC"}]""";

    private readonly (string Field, int Sign)[] _keys = parameters["orderBy"] is { } text
        ? Parameters.FromJson("'orderBy'", text, Shape, root => root.EnumerateArray().Select(Read).DistinctBy(key => key.Field).ToArray())
        : [];

    public IEnumerable<string> FieldNames => _keys.Select(key => key.Field);

    /// <summary>Null if no order was asked for. Items without a value come last in both directions.</summary>
    public Comparison<PointValue[]>? For(Fields fields)
    {
        var keys = Array.ConvertAll(_keys, key => (Place: fields.PlaceOf(key.Field, "orderBy"), key.Sign));
        return keys.Length == 0 ? null : (left, right) =>
        {
            foreach (var (place, sign) in keys)
            {
                if (Fields.Compare(left[place], right[place]) is not 0 and var order)
                    return Math.Sign(order) * (left[place].HasValue && right[place].HasValue ? sign : -1);
            }

            return 0;
        };
    }

    private static (string Field, int Sign) Read(JsonElement json) =>
        (Parameters.TextOf(json.GetProperty("field")), (json.TryGetProperty("order", out var order) ? Parameters.TextOf(order).ToUpperInvariant() : "") switch
        {
            "ASC" or "" => 1,
            "DESC" => -1,
            var other => throw new RequestException($"An order in 'orderBy' must be ASC or DESC, not {RequestException.Quote(other)}."),
        });
}
