using System.Diagnostics;
using System.Text.Json.Nodes;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Templates;

namespace PointMap.Tool.Schema;

/// <summary>The schema of each form of value. The compiler reads a number or a bool from a string too, so these do.</summary>
internal static class ValueSchemas
{
    private const string Separators = "[ _/-]*";
    private const string WholeText = "[-+]?(?:0[xX][0-9A-Fa-f_]+|[0-9_]+)";
    private const string NumberText = $"{WholeText}|[-+]?[0-9_]*[.]?[0-9_]*(?:[eE][-+]?[0-9]+)?|[.]?[nN][aA][nN]";

    public static JsonObject Of(Key key)
    {
        var schema = Of(key.Form);
        schema.Insert(0, "description", key.Summary);
        return schema;
    }

    public static JsonObject ByName(IEnumerable<Key> keys, Func<Key, JsonNode> schemaOf) =>
        new(keys.Select(key => KeyValuePair.Create<string, JsonNode?>(key.Name, schemaOf(key))));

    public static JsonObject Reference(string definition) => new() { ["$ref"] = $"#/definitions/{definition}" };

    /// <summary>A schema's patterns have no option to ignore case, so each letter stands in both.</summary>
    public static string AnySpelling(IEnumerable<string> words)
    {
        static string Letter(char letter) => char.IsLetter(letter) ? $"[{letter}{char.ToUpperInvariant(letter)}]" : $"{letter}";

        var spellings = words.Select(word => string.Join(Separators, Spellings.Normalize(word).Select(Letter)));
        return $"^{Separators}(?:{string.Join('|', spellings)}){Separators}$";
    }

    private static JsonObject Of(ValueForm form) => form switch
    {
        ValueForm.Anything => [],
        ValueForm.Bool => AnyOf(
            new JsonObject { ["enum"] = new JsonArray(true, false, 1, 0) },
            Matching(AnySpelling(["true", "false", "t", "f", "yes", "no", "y", "n", "1", "0"]))),
        ValueForm.BoolOr other => AnyOf(Of(new ValueForm.Bool()), Of(new ValueForm.Choice([other.Word], []))),
        ValueForm.Steps => Mapping(Scalar()),
        ValueForm.Number => OrText("number", NumberText),
        ValueForm.Address => OrText("integer", WholeText),
        ValueForm.Range => OrText("integer", $"{WholeText}(?: *(?:[.][.]|-) *{WholeText})?"),
        ValueForm.Whole whole => With(With(OrText("integer", WholeText), "minimum", whole.Min), "maximum", whole.Max),
        ValueForm.Choice choice => AnyOf(Listing(choice.Words), Matching(AnySpelling(choice.Words.Concat(choice.Synonyms)))),
        ValueForm.Duration duration => With(Scalar(), "examples", Strings(duration.Examples)),
        ValueForm.WarningId => With(Scalar(), "examples", Strings(Rule.All.Where(rule => !rule.IsError).Select(rule => rule.Id))),
        ValueForm.OneOrList list => AnyOf(Of(list.Item), new JsonObject { ["type"] = "array", ["items"] = Of(list.Item) }),
        ValueForm.Keys keys => With(Mapping(false), "properties", ByName(keys.All, Of)),
        ValueForm.Map { Names: { } names } map => With(Mapping(Of(map.Value)), "propertyNames", Of(names)),
        ValueForm.Map map => Mapping(Of(map.Value)),
        ValueForm.Members members => Mapping(Reference(Spellings.Of(members.Section))),
        ValueForm.Text or ValueForm.Expression or ValueForm.PointName or ValueForm.TemplateName or ValueForm.Zone => Scalar(),
        _ => throw new UnreachableException($"The form {form} has no schema."),
    };

    private static JsonObject Scalar() => new() { ["type"] = Strings(["string", "number", "boolean"]) };

    private static JsonObject Mapping(JsonNode values) => new() { ["type"] = Strings(["object", "null"]), ["additionalProperties"] = values };

    private static JsonObject OrText(string type, string pattern) => new() { ["type"] = Strings([type, "string"]), ["pattern"] = $"^ *(?:{pattern}) *$" };

    private static JsonObject Matching(string pattern) => new() { ["type"] = "string", ["pattern"] = pattern };

    private static JsonObject Listing(IEnumerable<string> words) => new() { ["enum"] = Strings(words) };

    private static JsonObject AnyOf(params JsonNode[] choices) => new() { ["anyOf"] = new JsonArray(choices) };

    private static JsonArray Strings(IEnumerable<string> words) => [.. words.Select(word => JsonValue.Create(word))];

    private static JsonObject With(JsonObject schema, string keyword, JsonNode value)
    {
        schema[keyword] = value;
        return schema;
    }
}
