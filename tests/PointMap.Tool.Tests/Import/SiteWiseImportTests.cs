using System.Text.Json;

namespace PointMap.Tool.Tests.Import;

public sealed class SiteWiseImportTests() : ImportFixture("sitewise")
{
    private const string Api = """
        {"assetModelName":"Wind Turbine","assetModelId":"11111111-0000-0000-0000-000000000000","assetModelProperties":[
          {"name":"Power (kW)","id":"AAAAAAAA-0000-0000-0000-000000000000","dataType":"DOUBLE","type":{"measurement":{}}},
          {"name":"Peak","externalId":"peak","dataType":"DOUBLE","type":{"metric":{"expression":"max(p)","window":{"tumbling":{"interval":"1m"}},
            "variables":[{"name":"p","value":{"propertyId":"aaaaaaaa-0000-0000-0000-000000000000"}}]}}}]}
        {"assetModelName":"Farm","assetModelHierarchies":[{"name":"All turbines","childAssetModelId":"11111111-0000-0000-0000-000000000000"}],"assetModelProperties":[
          {"name":"Total","dataType":"DOUBLE","type":{"metric":{"expression":"sum(p)","window":{"tumbling":{"interval":"1m"}},
            "variables":[{"name":"p","value":{"propertyId":"externalId:peak","hierarchyId":"All turbines"}}]}}}]}
        """;

    private const string Bulk = """
        {"assets":[{"assetName":"North"}],"assetModels":[
          {"assetModelName":"Farm","assetModelHierarchies":[{"name":"All turbines","externalId":"h","childAssetModelExternalId":"t"}],"assetModelProperties":[
            {"name":"Total","dataType":"DOUBLE","type":{"metric":{"expression":"sum(p)","window":{"tumbling":{"interval":"1m"}},
              "variables":[{"name":"p","value":{"propertyExternalId":"peak","hierarchyExternalId":"h"}}]}}}]},
          {"assetModelName":"Wind Turbine","assetModelExternalId":"t","assetModelProperties":[
            {"name":"Power (kW)","externalId":"kw","dataType":"DOUBLE","type":{"measurement":{}}},
            {"name":"Peak","externalId":"peak","dataType":"DOUBLE","type":{"metric":{"expression":"max(p)","window":{"tumbling":{"interval":"1m"}},
              "variables":[{"name":"p","value":{"propertyExternalId":"kw"}}]}}}]}]}
        """;

    private const string CloudFormation = """
        {"Resources":{"Bucket":{"Type":"AWS::S3::Bucket"},
          "T":{"Type":"AWS::IoTSiteWise::AssetModel","Properties":{"AssetModelName":"Wind Turbine","AssetModelProperties":[
            {"Name":"Power (kW)","LogicalId":"Kw","DataType":"DOUBLE","Type":{"TypeName":"Measurement"}},
            {"Name":"Peak","LogicalId":"Top","DataType":"DOUBLE","Type":{"TypeName":"Metric","Metric":{"Expression":"max(p)","Window":{"Tumbling":{"Interval":"1m"}},
              "Variables":[{"Name":"p","Value":{"PropertyLogicalId":"Kw"}}]}}}]}},
          "Farm":{"Type":"AWS::IoTSiteWise::AssetModel","Properties":{"assetModelName":{"Fn::Join":["",["a","b"]]},
            "assetModelHierarchies":[{"name":"All turbines","logicalId":"H","childAssetModelId":{"Fn::GetAtt":["T","AssetModelId"]}}],"assetModelProperties":[
            {"name":"Total","logicalId":"Sum","dataType":"DOUBLE","type":{"typeName":"Metric","metric":{"expression":"sum(p)","window":{"tumbling":{"interval":"1m"}},
              "variables":[{"name":"p","value":{"propertyLogicalId":"Top","hierarchyLogicalId":"H"}}]}}}]}}}}
        """;

    private const string GoDump = """
        [{"AssetModelName":"Wind Turbine","AssetModelId":"t","AssetModelHierarchies":null,"AssetModelProperties":[
           {"Name":"Power (kW)","Id":"1","Unit":null,"DataType":"DOUBLE","Type":{"Attribute":null,"Measurement":{},"Metric":null,"Transform":null}},
           {"Name":"Peak","Id":"2","DataType":"DOUBLE","Type":{"Measurement":null,"Metric":{"Expression":"max(p)","Window":{"Tumbling":{"Interval":"1m","Offset":null}},
             "Variables":[{"Name":"p","Value":{"HierarchyId":null,"PropertyPath":[{"Id":"t","Name":"Wind Turbine"},{"Id":"1","Name":"Power (kW)"}]}}]}}}]},
         {"AssetModelName":"Farm","AssetModelHierarchies":[{"Name":"All turbines","Id":"h","ChildAssetModelId":"t"}],"AssetModelProperties":[
           {"Name":"Total","DataType":"DOUBLE","Type":{"Metric":{"Expression":"sum(p)","Window":{"Tumbling":{"Interval":"1m"}},
             "Variables":[{"Name":"p","Value":{"HierarchyId":"h","PropertyId":"2"}}]}}}]}]
        """;

    [Theory]
    [InlineData(Api)]
    [InlineData(Bulk)]
    [InlineData(CloudFormation)]
    [InlineData(GoDump)]
    public async Task Every_spelling_gives_a_parent_whose_metric_sums_its_childrens(string json)
    {
        await Import(json);

        var run = await ToolRun.Replay(
            Templates,
            """{"time":"2026-03-01T10:00:01Z","device":"Farm"}""",
            """{"time":"2026-03-01T10:00:02Z","device":"WindTurbine","source":"1","parent":"Farm","set":{"Power_kW":3}}""",
            """{"time":"2026-03-01T10:01:00Z","device":"WindTurbine","source":"2","parent":"Farm","set":{"Power_kW":4}}""");

        Assert.Contains("""{"time":"2026-03-01T10:01:00Z","source":"Farm","metrics":{"Total":7}}""", run.Succeeded().Lines);
    }

    [Theory]
    [InlineData("a - b", "DOUBLE", "-3")]
    [InlineData("max1 * 1e1 + abs(a).abs()", "DOUBLE", "52")]
    [InlineData("'a''b' + a + \"b\"", "STRING", "\"a\\u0027b2b\"")]
    [InlineData("f'a{a}b{b: \"d\"}'", "STRING", "\"a2b5\"")]
    [InlineData("abs + abs(abs)", "DOUBLE", "4")]
    [InlineData("floor(a * e)", "DOUBLE", "5")]
    public async Task Variables_become_point_names_but_strings_functions_and_constants_do_not(string formula, string type, string value)
    {
        var variables = string.Join(',', new[] { ("a", "b"), ("b", "a"), ("max1", "a"), ("abs", "b") }.Select(pair => Variable(pair.Item1, pair.Item2)));
        await Import(Model(Measurement("a"), Measurement("b"), Measurement("e"), Transform("Out", formula, variables, type)));

        Assert.Equal(value, ValueOf("Out", (await Replay(""" "set":{"a":5,"b":2,"e":100} """))[0]));
    }

    [Fact]
    public async Task Names_that_a_formula_cannot_write_are_changed_and_stay_distinct()
    {
        var notes = await Import(Model(
            Measurement("Temp C"), Measurement("Temp_C"), Measurement("not"), Measurement("2nd"), Transform("Sum", "a + b + c", $"{Variable("a", "Temp C")},{Variable("b", "not")},{Variable("c", "2nd")}")));

        Assert.Equal(["""{"Temp_C_2":1,"Temp_C":10,"not_":2,"_2nd":4,"Sum":7}"""], await Replay(""" "set":{"Temp_C_2":1,"Temp_C":10,"not_":2,"_2nd":4} """));
        Assert.Contains("'Temp C' is Temp_C_2", notes);
    }

    [Fact]
    public async Task Attributes_keep_their_types_units_and_defaults()
    {
        static string Attribute(string name, string type, string value) => $$"""{"name":"{{name}}","dataType":"{{type}}","unit":"m/s","type":{"attribute":{"defaultValue":"{{value}}"} } }""";

        var notes = await Import(Model(Attribute("A", "DOUBLE", "2.5"), Attribute("B", "BOOLEAN", "TRUE"), Attribute("C", "STRING", "null"), Attribute("D", "INTEGER", "many")));

        var lines = Text("Pump.device.yaml").Split('\n');
        Assert.Contains("""  A: { type: float64, default: 2.5, unit: "m/s" }""", lines);
        Assert.Contains("""  B: { type: bool, default: true, unit: "m/s" }""", lines);
        Assert.Contains("""  C: { type: string, default: "null", unit: "m/s" }""", lines);
        Assert.Contains("'D' has no default: 'many'", notes);
    }

    [Theory]
    [InlineData("1d", "18h", "2026-03-01T18:00:00Z")]
    [InlineData("1d", "PT18H", "2026-03-01T18:00:00Z")]
    [InlineData("5m", "00:03:00", "2026-03-01T10:03:00Z")]
    [InlineData("1d", "2021-07-23T18:00-08", "2026-03-02T02:00:00Z")]
    public async Task A_windows_offset_moves_its_end(string interval, string offset, string end)
    {
        await Import(Model(Measurement("X"), Metric("Mean", "avg(x)", Variable("x", "X"), $$"""{"interval":"{{interval}}","offset":"{{offset}}"}""")));

        var run = await ToolRun.Replay(Templates, """{"time":"2026-03-01T10:00:00Z","set":{"X":4}}""", $$"""{"time":"{{end}}"}""");

        Assert.Equal($$$"""{"time":"{{{end}}}","source":"Pump","metrics":{"Mean":4}}""", run.Succeeded().Lines[^1]);
    }

    [Fact]
    public async Task What_cannot_be_carried_over_is_named_and_the_rest_still_compiles()
    {
        var minute = """{"interval":"1m"}""";
        var model = Model(
            Measurement("X"),
            Transform("Odd", "frobnicate(x)", Variable("x", "X")),
            Transform("Lost", "x", Variable("x", "no-such-id")),
            Metric("Children", "sum(x)", """{"name":"x","value":{"propertyId":"X","hierarchyId":"Parts"}}""", minute),
            Metric("Built", "x * 2", Variable("x", "Children"), minute));

        var notes = await Import(model[..^1] + """
            ,"tags":{"a":"b"},"assetModelHierarchies":[{"name":"Parts","childAssetModelId":"unknown"}],"assetModelCompositeModels":[{"name":"Motor","type":"CUSTOM"},
            {"name":"Hot","type":"AWS/ALARM","properties":[{"name":"AWS/ALARM_STATE","dataType":"STRUCT","type":{"measurement":{}}}]}]}
            """);

        string[] expected =
        [
            "'Odd' is not computed", "'Lost' is not computed", "'Children' is left out", "'Built' is left out", "hierarchy 'Parts' is left out",
            "composite model 'Motor' is left out", "alarm 'Hot'", "'Hot_AWS_ALARM_STATE' is a STRUCT", "no use for them: tags.",
        ];
        Assert.All(expected, note => Assert.Contains(note, notes));
    }

    [Fact]
    public async Task A_models_name_cannot_lead_out_of_the_folder_or_onto_another_model()
    {
        await Import("""[{"assetModelName":"../../pump\n"},{"assetModelName":"PUMP"},{"assetModelName":"Shape","assetModelType":"INTERFACE"}]""");

        Assert.Equal(["PUMP_2.device.yaml", "Pump.device.yaml", "Shape.model.yaml"], Directory.GetFiles(Templates).Select(Path.GetFileName).Order(StringComparer.Ordinal));
    }

    private static string Model(params string[] properties) => $$"""{"assetModelName":"Pump","assetModelProperties":[{{string.Join(',', properties)}}]}""";

    private static string Measurement(string name) => $$"""{"name":"{{name}}","dataType":"DOUBLE","type":{"measurement":{} } }""";

    private static string Variable(string name, string property) => $$"""{"name":"{{name}}","value":{"propertyId":"{{property}}"} }""";

    private static string Transform(string name, string formula, string variables, string type = "DOUBLE") =>
        $$"""{"name":"{{name}}","dataType":"{{type}}","type":{"transform":{"expression":{{JsonSerializer.Serialize(formula)}},"variables":[{{variables}}]} } }""";

    private static string Metric(string name, string formula, string variables, string window) =>
        $$"""{"name":"{{name}}","dataType":"DOUBLE","type":{"metric":{"expression":"{{formula}}","variables":[{{variables}}],"window":{"tumbling":{{window}} } } } }""";
}
