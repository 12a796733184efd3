using System.Globalization;
using System.Text.Json.Nodes;
using Json.Schema;
using PointMap.Compiler;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Documents;
using PointMap.Compiler.Linking;
using PointMap.Compiler.Text;

namespace PointMap.Tests.Templates;

public sealed class SchemaTests
{
    private static readonly JsonSchema Schema = JsonSchema.FromText(Repository.Read("src/PointMap/pointmap.schema.json"));

    [Theory]
    [InlineData(false, "", "input: 0, type: unit16")]
    [InlineData(false, "", "input: 70000, type: uint16")]
    [InlineData(false, "", "input: 65536, type: uint16")]
    [InlineData(false, "", "input: 0, holding: 0, type: uint16")]
    [InlineData(false, "", "rule: '1', input: 0")]
    [InlineData(false, "", "input: 0, type: uint16, scale: tenth")]
    [InlineData(false, "", "input: 0, type: uint16, bit: 64")]
    [InlineData(false, "", "input: 0, type: uint16, publish: maybe")]
    [InlineData(false, "addressing: one", "input: 0, type: uint16")]
    [InlineData(false, "addressing: Modicon", "input: 40001, type: uint16")]
    [InlineData(false, "avoid: { holdnig: 3 }", "input: 0, type: uint16")]
    [InlineData(false, "invalid: { string: 3 }", "input: 0, type: uint16")]
    [InlineData(true, "", "input: 0, type: float32, byteOrder: cdab")]
    [InlineData(true, "", "input: 0, type: float32, byteOrder: CD AB")]
    [InlineData(true, "", "holding: 0x10, type: Unsigned Short, access: R/W, publish: no")]
    [InlineData(true, "", "input: 10_000, type: S16, scale: '1e-3', invalid: [0x8000, -1], unit: 5")]
    [InlineData(true, "", "input: 0, type: uint16, bits: 4..7")]
    [InlineData(true, "maxGap: 3", "input: 65535, type: uint16")]
    [InlineData(true, "addressing: ONE", "input: 65536, type: uint16")]
    [InlineData(true, "addressing: modicon", "input: 365536, type: uint16")]
    [InlineData(true, "addressing: modicon", "coil: 00001")]
    [InlineData(true, "avoid: { hr: [3, 5-9] }, invalid: { real: NaN }", "input: 0, type: uint16")]
    public void The_schema_and_the_compiler_agree(bool isValid, string modbus, string point)
    {
        var settings = modbus.Length == 0 ? "" : $"modbus: {{ {modbus} }}\n";
        var file = new SourceFile("T.device.yaml", $"{settings}points: {{ A: {{ {point} }} }}");
        var unit = Linker.Link([TemplateCompiler.Read(file, default)], "Site").Single();

        Assert.Equal(isValid, !TemplateCompiler.Compile(unit, emitsSource: false, default).Diagnostics.Any(found => found.IsError));
        Assert.Equal(isValid, IsValid(file));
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
