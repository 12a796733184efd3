using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using PointMap.Compiler.Templates;

namespace PointMap.Tool.Schema;

/// <summary>
/// The JSON Schema of YAML and JSON templates, made from the compiler's keys.
/// It lets through what only the compiler can judge, but never refuses what compiles.
/// </summary>
internal static class TemplateSchema
{
    private static readonly Section[] Sections = [Section.Attributes, Section.Points, Section.Metrics];

    private static readonly JsonSerializerOptions Layout = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Write()
    {
        var schema = new JsonObject
        {
            ["$schema"] = "http://json-schema.org/draft-07/schema#",
            ["title"] = "PointMap template",
            ["description"] = "A *.device.yaml, *.model.yaml, *.device.json or *.model.json file.",
            ["type"] = "object",
            ["additionalProperties"] = false,
            ["properties"] = ValueSchemas.ByName(TemplateKeys.All, ValueSchemas.Of),
            ["allOf"] = new JsonArray([.. Enum.GetValues<Addressing>().Select(AddressSchemas.For)]),
            ["definitions"] = Definitions(),
        };
        return schema.ToJsonString(Layout) + "\n";
    }

    /// <summary>Each section's member, and once each the keys that they share.</summary>
    private static JsonObject Definitions()
    {
        var definitions = new JsonObject();
        foreach (var section in Sections)
            definitions[Spellings.Of(section)] = Member([.. MemberKeys.Of(section)]);
        foreach (var key in Sections.SelectMany(MemberKeys.Of).Distinct())
            definitions[DefinitionOf(key)] = ValueSchemas.Of(key);
        return definitions;
    }

    private static JsonObject Member(List<Key> keys)
    {
        var sources = keys.FindAll(key => key.IsSource);
        return new()
        {
            ["type"] = "object",
            ["additionalProperties"] = false,
            ["properties"] = ValueSchemas.ByName(keys, key => ValueSchemas.Reference(DefinitionOf(key))),
            ["dependencies"] = ValueSchemas.ByName(sources, source => Forbid(sources.SkipWhile(other => other != source).Skip(1))),
        };
    }

    private static JsonObject Forbid(IEnumerable<Key> keys) => new() { ["properties"] = ValueSchemas.ByName(keys, _ => false) };

    private static string DefinitionOf(Key key) => $"key.{key.Name}";
}
