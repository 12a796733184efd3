using System.Globalization;
using System.Text.Json.Nodes;
using Json.Schema;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Documents;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;

namespace PointMap.Tests.Templates;

public sealed class SchemaTests
{
    private static readonly string Text = Repository.Read("src/PointMap/pointmap.schema.json");
    private static readonly JsonNode Root = JsonNode.Parse(Text)!;
    private static readonly JsonSchema Schema = JsonSchema.FromText(Text);

    [Fact]
    public void The_schema_has_exactly_the_readers_keys()
    {
        static IEnumerable<string> Keys(JsonNode? node) => node!["properties"]!.AsObject().Select(key => key.Key).Order();

        Assert.Equal(TemplateReader.KeysOf(TemplateKind.Device).Union(TemplateReader.KeysOf(TemplateKind.Model)).Order(), Keys(Root));
        Assert.Equal(ModbusReader.Keys.Order(), Keys(Root["properties"]!["modbus"]));
        Assert.Equal(MemberReader.KeysOf(Section.Attributes).Order(), Keys(Root["definitions"]!["attribute"]));
        Assert.Equal(MemberReader.KeysOf(Section.Points).Order(), Keys(Root["definitions"]!["point"]));
        Assert.Equal(MemberReader.KeysOf(Section.Metrics).Order(), Keys(Root["definitions"]!["metric"]));
    }

    [Fact]
    public void The_schema_offers_exactly_the_readers_choices()
    {
        static IEnumerable<string> Choices(JsonNode? node) => (node!["enum"] ?? node["anyOf"]![0]!["enum"])!.AsArray().Select(choice => (string)choice!);
        var point = Root["definitions"]!["point"]!["properties"]!;

        Assert.Equal(Spellings.AllOf<Compiler.WireType>(), Choices(Root["definitions"]!["type"]));
        Assert.Equal(Spellings.AllOf<Compiler.ByteOrder>(), Choices(point["byteOrder"]));
        Assert.Equal(Spellings.AllOf<Compiler.TextBytes>(), Choices(point["chars"]));
        Assert.Equal(Spellings.AllOf<Compiler.PointAccess>(), Choices(point["access"]));
        Assert.Equal(Spellings.AllOf<Compiler.PointKind>(), Choices(point["kind"]));
        Assert.Equal(Spellings.AllOf<Compiler.PointAggregate>(), Choices(point["aggregate"]));
        Assert.Equal(Spellings.AllOf<Addressing>(), Choices(Root["properties"]!["modbus"]!["properties"]!["addressing"]));
    }

    [Fact]
    public void The_schema_accepts_the_suites_templates_and_refuses_a_misspelt_key()
    {
        var templates = Directory.GetFiles(Repository.PathOf("tests/conformance"), "*.yaml", SearchOption.AllDirectories).Where(path => !path.Contains("mistakes", StringComparison.Ordinal));

        Assert.All(templates, path => Assert.True(IsValid(SourceFile.Read(path)), path));
        Assert.False(IsValid(new("T.device.yaml", "points: { A: { holding: 0, scael: 1 } }")));
    }

    private static bool IsValid(SourceFile file) => Schema.Evaluate(AsJson(YamlReader.Read(file, _ => false, new DiagnosticBag(), default).Root!)).IsValid;

    private static JsonNode? AsJson(DocumentNode node) => node switch
    {
        MappingNode mapping => new JsonObject(mapping.Entries.Select(entry => KeyValuePair.Create(entry.Key.Value, AsJson(entry.Value)))),
        SequenceNode list => new JsonArray([.. list.Items.Select(AsJson)]),
        ScalarNode { IsPlain: true, Value: "true" or "false" } truth => truth.Value == "true",
        ScalarNode { IsPlain: true } plain when decimal.TryParse(plain.Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) => number,
        _ => ((ScalarNode)node).Value,
    };
}
