using System.Text.Json.Nodes;

namespace PointMap.Tool.Tests;

public sealed class CheckSarifTests : IDisposable
{
    private const string Meter = "points:\n  Power: { holding: 0, type: int16 }\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_result_has_its_rule_and_region()
    {
        var path = _folder.Write("Meter.device.yaml", Meter + "  Größe: { rule: Powr * 2 }\n");

        var run = (await ToolRun.Of("check", path, "--sarif")).Failed(ExitCode.Failure, "1 error");

        var log = JsonNode.Parse(run.Output)!;
        var result = Assert.Single(log["runs"]![0]!["results"]!.AsArray())!;
        var rule = log["runs"]![0]!["tool"]!["driver"]!["rules"]![(int)result["ruleIndex"]!]!;
        Assert.Equal("2.1.0 PMAP009 PMAP009 error", $"{log["version"]} {result["ruleId"]} {rule["id"]} {result["level"]}");
        Assert.Matches(@"^\S.+\n\nCure: \S", (string?)rule["help"]!["text"]);
        Assert.Equal(
            """{"startLine":3,"startColumn":18,"endLine":3,"endColumn":22}""",
            result["locations"]![0]!["physicalLocation"]!["region"]!.ToJsonString());
    }

    [Fact]
    public async Task A_clean_template_gives_a_log_without_results()
    {
        var run = (await ToolRun.Of("check", _folder.Write("Meter.device.yaml", Meter), "--sarif")).Succeeded();

        Assert.Empty(JsonNode.Parse(run.Output)!["runs"]![0]!["results"]!.AsArray());
    }

    [Fact]
    public async Task Files_are_named_from_the_current_folder_and_in_full_outside_it()
    {
        const string Broken = "points:\n  Twice: { rule: Nobody }\n";
        var inside = _folder.Write("repo/a b/C#.device.yaml", Broken);
        var outside = _folder.Write("z/Outside.device.yaml", Broken);
        using var output = new StringWriter();
        var terminal = new Terminal(Stream.Null, output, TextWriter.Null) { CurrentFolder = () => _folder.PathOf("repo") };

        await CommandLine.RunAsync(["check", inside, outside, "--sarif"], terminal);

        var run = JsonNode.Parse(output.ToString())!["runs"]![0]!;
        var places = run["results"]!.AsArray().Select(result => result!["locations"]![0]!["physicalLocation"]!["artifactLocation"]!);
        var folder = new Uri(_folder.Path).AbsoluteUri;
        Assert.Equal(["a%20b/C%23.device.yaml", $"{folder}/z/Outside.device.yaml"], places.Select(place => (string?)place["uri"]));
        Assert.Equal($"{folder}/repo/", (string?)run["originalUriBaseIds"]!["%SRCROOT%"]!["uri"]);
    }

    [Fact]
    public async Task It_does_not_go_with_watch() =>
        (await ToolRun.Of("check", _folder.Path, "--sarif", "--watch")).Failed(ExitCode.Usage, "does not go with --watch");
}
