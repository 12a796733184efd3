using System.Text.Json;
using PointMap.DataService.Requests;

namespace PointMap.DataService.Results;

/// <summary>The <c>filter</c> parameter: an item passes if it meets every condition of any one branch.</summary>
internal sealed class Filter
{
    private const int MostConditions = 100;
    private const string Shape = """a JSON list of lists of conditions, such as [[{"field":"Power","operator":">=","value":100}]]""";

    public Filter(Parameters parameters, Func<string, string, string>? normalize = null)
    {
        var branches = parameters["filter"] is { } text
            ? Parameters.FromJson(
                "'filter'",
                text,
                Shape,
                root =>
                    root.EnumerateArray()
                        .Select(branch => branch.EnumerateArray().Select(json => Read(json, normalize)).ToArray())
                        .ToArray())
            : [];
        Branches = branches.Length > 0 ? branches : [[]];
        if (Branches.Sum(branch => Math.Max(1, branch.Length)) > MostConditions)
            throw RequestException.TooLarge($"'filter' has more than {MostConditions} conditions.");
    }

    public Condition[][] Branches { get; }

    public IEnumerable<string> FieldNames => Branches.SelectMany(branch => branch).Select(condition => condition.Field);

    public Func<PointValue[], bool> For(Fields fields)
    {
        var branches = Array.ConvertAll(
            Branches,
            branch => Array.ConvertAll(branch, condition => (Place: fields.PlaceOf(condition.Field, "filter"), Condition: condition)));
        return item => Array.Exists(branches, branch => Array.TrueForAll(branch, test => test.Condition.IsMetBy(item[test.Place])));
    }

    private static Condition Read(JsonElement json, Func<string, string, string>? normalize)
    {
        var field = Parameters.TextOf(json.GetProperty("field"));
        var comparison = Parameters.TextOf(json.GetProperty("operator")).ToLowerInvariant();
        if (comparison is not ("==" or "!=" or "<" or "<=" or ">" or ">=" or "in"))
            throw new RequestException(
                $"{RequestException.Quote(comparison)} is not an operator of 'filter'. Use ==, !=, <, <=, >, >= or in.");
        string[] texts = (json.GetProperty("value"), comparison) switch
        {
            ({ ValueKind: JsonValueKind.Array } list, "in") => [.. list.EnumerateArray().Select(TextOf)],
            ({ ValueKind: JsonValueKind.Array }, _) => throw new RequestException("Only 'in' takes a list of values in 'filter'."),
            (var value, "in") => Parameters.Split(TextOf(value)),
            (var value, _) => [TextOf(value)],
        };
        return new Condition(field, comparison, Array.ConvertAll(texts, text => normalize?.Invoke(field, text) ?? text));
    }

    private static string TextOf(JsonElement value) => value.ValueKind is JsonValueKind.Null or JsonValueKind.Object or JsonValueKind.Array
        ? throw new RequestException("A value in 'filter' must be a number or text.")
        : Parameters.TextOf(value);
}
