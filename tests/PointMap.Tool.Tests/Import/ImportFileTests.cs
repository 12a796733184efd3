using System.Text;

namespace PointMap.Tool.Tests.Import;

public sealed class ImportFileTests : IDisposable
{
    private const string Pump = """{"assetModelName":"Pump","tags":{"a":"b"},"assetModelProperties":[{"name":"T","unit":"°C","dataType":"DOUBLE","type":{"measurement":{}}}]}""";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_template_goes_to_standard_output_and_the_notes_to_standard_error()
    {
        var run = (await ToolRun.Of("import", "sitewise", _folder.Write("pump.json", Pump))).Succeeded();

        Assert.EndsWith("device: Pump\npoints:\n  T: { type: float64, unit: \"°C\" }\n", run.Output);
        Assert.Equal("pointmap: note: Left out, because a template has no use for them: tags.\n", run.Error);
    }

    [Fact]
    public async Task A_file_is_overwritten_only_with_force()
    {
        var file = _folder.Write("Pump.device.yaml", "mine");

        (await ToolRun.WithInput(Pump, "import", "sitewise", "-", "--output", file)).Failed(ExitCode.Failure, "Add --force");
        Assert.Equal("mine", await File.ReadAllTextAsync(file));

        Assert.Empty((await ToolRun.WithInput(Pump, "import", "sitewise", "-", "--output", file, "--force")).Succeeded().Output);
        Assert.Contains("device: Pump", await File.ReadAllTextAsync(file));
    }

    [Fact]
    public async Task Several_templates_need_a_folder_and_none_is_written_if_one_exists()
    {
        var two = """{"assetModelName":"Fan"}""" + Pump;
        _folder.Write("Pump.device.yaml", "mine");

        (await ToolRun.WithInput(two, "import", "sitewise", "-")).Failed(ExitCode.Usage, "Name a folder");
        (await ToolRun.WithInput(two, "import", "sitewise", "-", "-o", _folder.Path)).Failed(ExitCode.Failure, "Pump.device.yaml' exists");
        Assert.Single(Directory.GetFiles(_folder.Path));
    }

    [Fact]
    public async Task A_file_is_utf8_or_has_a_byte_order_mark()
    {
        var file = _folder.PathOf("pump.json");
        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode })
        {
            await File.WriteAllTextAsync(file, $"// exported\r\n{Pump}\r\n// end", encoding);
            Assert.Contains("°C", (await ToolRun.Of("import", "sitewise", file)).Succeeded().Output);
        }

        await File.WriteAllTextAsync(file, Pump, Encoding.Latin1);
        (await ToolRun.Of("import", "sitewise", file)).Failed(ExitCode.Failure, "is not UTF-8");
        await File.WriteAllBytesAsync(file, [.. Encoding.UTF8.Preamble, .. Encoding.Latin1.GetBytes(Pump)]);
        (await ToolRun.Of("import", "sitewise", file)).Failed(ExitCode.Failure, "is not UTF-8");
    }

    [Theory]
    [InlineData("sitewise", "asset model")]
    [InlineData("solarnetwork", "mapping property")]
    [InlineData("sunspec", "SunSpec model")]
    public async Task Other_json_in_a_folder_is_skipped_with_a_note(string system, string kind)
    {
        var wanted = _folder.Write("wanted.json", system switch
        {
            "sitewise" => Pump,
            "solarnetwork" => """{"enabled":true,"propertyType":"i","propertyName":"w","valueType":"r","valueReference":"/a"}""",
            _ => SunSpecModels.Meter,
        });
        var schema = _folder.Write("schema.json", """{"$schema":"http://json-schema.org/draft-07/schema#","type":"object"}""");
        var list = _folder.Write("list.json", "[1, 2]");
        var alone = (await ToolRun.Of("import", system, wanted)).Succeeded();

        var run = (await ToolRun.Of("import", system, _folder.Path)).Succeeded();

        var note = $"note: Skipped, because they hold no {kind}: list.json, schema.json.\n";
        Assert.Contains(note, run.Error);
        Assert.Equal(alone.Output, run.Output.Replace($"# {note}", ""));

        // A shell's wildcard brings the schema along. Any other file that is named is meant.
        Assert.Contains(": schema.json.", (await ToolRun.Of("import", system, wanted, schema)).Succeeded().Error);
        (await ToolRun.Of("import", system, wanted, list)).Failed(ExitCode.Failure, "list.json: $");
    }

    [Fact]
    public async Task A_folder_with_no_model_or_a_damaged_one_is_refused()
    {
        _folder.Write("schema.json", """{"$schema":"x"}""");
        (await ToolRun.Of("import", "sunspec", _folder.Path)).Failed(ExitCode.Failure, "schema.json: $ is not a SunSpec model");

        _folder.Write("model_1.json", SunSpecModels.Meter);
        _folder.Write("model_2.json", """{"id":2,"group":{"name":"g"}}""");
        (await ToolRun.Of("import", "sunspec", _folder.Path)).Failed(ExitCode.Failure, "model_2.json: $.group has no points");
    }

    [Theory]
    [InlineData("sitewise", "", "standard input is empty.")]
    [InlineData("sitewise", "{}\n{\n\"a\" 1}", "line 3 is not valid JSON")]
    [InlineData("sitewise", "[]", "holds no asset model")]
    [InlineData("sitewise", "{\"id\":1}", "$ is not a SiteWise asset model")]
    [InlineData("sitewise", "{\"assetModelName\":\"\\ud800\"}", "$.assetModelName has text that is not valid Unicode")]
    [InlineData("sitewise", "{\"assetModelName\":\"A\",\"assetModelProperties\":[{\"name\":\"x\",\"type\":{}}]}", "$.assetModelProperties[0].type must have exactly one of")]
    [InlineData("solarnetwork", "[3]", "$[0] must be an object")]
    [InlineData("solarnetwork", "{\"propertyName\":\"a\",\"enabled\":\"yes\"}", "$.enabled must be true or false")]
    [InlineData("sunspec", "{\"assetModelName\":\"A\"}", "is not a SunSpec model")]
    [InlineData("sunspec", "{\"id\":1,\"group\":{\"name\":\"g\",\"points\":[{\"name\":\"S\",\"type\":\"string\"}]}}", "$.group.points[0] needs 'size'")]
    public async Task Bad_input_is_refused_with_its_place(string system, string json, string message) =>
        Assert.Empty((await ToolRun.WithInput(json, "import", system, "-")).Failed(ExitCode.Failure, message).Output);
}
