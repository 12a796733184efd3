using System.Globalization;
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
            ? Parameters.FromJson("'filter'", text, Shape, root => root.EnumerateArray().Select(branch => branch.EnumerateArray().Select(json => Read(json, normalize)).ToArray()).ToArray())
            : [];
        Branches = branches.Length > 0 ? branches : [[]];
        if (Branches.Sum(branch => Math.Max(1, branch.Length)) > MostConditions)
            throw RequestException.TooLarge($"'filter' has more than {MostConditions} conditions.");
    }

    public Condition[][] Branches { get; }

    public IEnumerable<string> FieldNames => Branches.SelectMany(branch => branch).Select(condition => condition.Field);

    public Func<PointValue[], bool> For(Fields fields)
    {
        var branches = Array.ConvertAll(Branches, branch => Array.ConvertAll(branch, condition => (Place: fields.PlaceOf(condition.Field, "filter"), Condition: condition)));
        return item => Array.Exists(branches, branch => Array.TrueForAll(branch, test => test.Condition.IsMetBy(item[test.Place])));
    }

    private static Condition Read(JsonElement json, Func<string, string, string>? normalize)
    {
        var (field, comparison) = (Parameters.TextOf(json.GetProperty("field")), Parameters.TextOf(json.GetProperty("operator")).ToLowerInvariant());
        var value = json.GetProperty("value") switch
        {
            { ValueKind: JsonValueKind.True } => "1",
            { ValueKind: JsonValueKind.False } => "0",
            { ValueKind: JsonValueKind.Null or JsonValueKind.Object } => throw new RequestException("A value in 'filter' must be a number or text."),
            var given => Parameters.TextOf(given),
        };
        if (comparison is not ("==" or "!=" or "<" or "<=" or ">" or ">=" or "in"))
            throw new RequestException($"{RequestException.Quote(comparison)} is not an operator of 'filter'. Use ==, !=, <, <=, >, >= or in.");
        return new Condition(field, comparison, Array.ConvertAll(comparison == "in" ? Parameters.Split(value) : [value], text => normalize?.Invoke(field, text) ?? text));
    }
}

/// <summary>A comparison of a field with some texts, which count as numbers beside a number. No value meets none.</summary>
internal sealed class Condition(string fieldName, string comparison, string[] texts)
{
    private readonly HashSet<string> _texts = new(texts, StringComparer.Ordinal);
    private readonly SortedSet<PointValue> _numbers = new(texts.Select(NumberOf).Where(number => number.HasValue), Comparer<PointValue>.Create(Fields.Compare));

    public string Field => fieldName;

    /// <summary>No text below this meets the condition.</summary>
    public string? Lowest => comparison is "==" or "in" or ">" or ">=" ? texts.Min(StringComparer.Ordinal) : null;

    /// <summary>No text above this meets the condition.</summary>
    public string? Highest => comparison is "==" or "in" or "<" or "<=" ? texts.Max(StringComparer.Ordinal) : null;

    public bool IsMetBy(PointValue value)
    {
        var isText = value.Kind == PointValueKind.Text;
        if (!value.HasValue)
            return false;
        if (comparison is "==" or "in" or "!=")
            return (isText ? _texts.Contains(value.ToString()) : _numbers.Contains(value)) != (comparison == "!=");
        if (!isText && _numbers.Count == 0)
            throw new RequestException($"'filter' compares the number {RequestException.Quote(fieldName)} with the text {RequestException.Quote(texts[0])}.");
        var order = Fields.Compare(value, isText ? texts[0] : _numbers.Min);
        return comparison switch { "<" => order < 0, "<=" => order <= 0, ">" => order > 0, _ => order >= 0 };
    }

    private static PointValue NumberOf(string text) =>
        long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var whole) ? (PointValue)whole
        : ulong.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var large) ? (PointValue)large
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var real) ? (PointValue)real
        : default;
}
