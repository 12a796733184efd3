using PointMap.Tests.Support;

namespace PointMap.Tool.Tests;

public sealed class ExplainTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Given_an_id_it_prints_the_cause_and_the_cure()
    {
        var run = (await ToolRun.Of("explain", "pmap002")).Succeeded();

        Assert.Equal(
            """
            PMAP002 (error): The file's encoding cannot be read

            It is no text, such as a renamed workbook, or the editor holds it wrongly decoded.

            Cure: Save it as UTF-8.

            """,
            run.Output);
    }

    [Fact]
    public async Task An_unknown_id_is_bad_usage()
    {
        var run = await ToolRun.Of("explain", "PMAP999");

        Assert.Equal(ExitCode.Usage, run.Code);
        Assert.Contains("There is no diagnostic PMAP999", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_packages_schema_is_the_one_that_the_tool_prints() =>
        Repository.AssertIsCurrent("src/PointMap/pointmap.schema.json", (await ToolRun.Of("schema")).Succeeded().Output);

    [Fact]
    public async Task It_prints_the_requests_and_what_each_value_depends_on()
    {
        var path = _folder.Write("Meter.device.yaml", """
            points:
              Serial: { holding: 0, type: string, words: 8, every: once }
              Volts:  { holding: 20, type: uint16, scale: 0.1, unit: V }
              Amps:   { holding: 21, type: int16, scaleFactor: AmpsSf, unit: A }
              AmpsSf: { holding: 22, type: int16, publish: false }
              Power:  { rule: Volts * Amps, unit: W }
            metrics:
              Peak:   { window: 15m, formula: max(Power), unit: W }
            """);

        var run = (await ToolRun.Of("explain", path)).Succeeded();

        Assert.Equal(
            """
            Meter (source Meter; time zone UTC)

            Read plan: 2 requests, at zero-based wire addresses
              holding 0..7    8 registers  once       Serial
              holding 20..22  3 registers  each poll  Volts, Amps, AmpsSf

            Points
              Serial  string     holding 0..7 as string once
              Volts   float64 V  holding 20 as uint16; scale 0.1
              Amps    float64 A  holding 21 as int16
                                 depends on AmpsSf
              AmpsSf  int16      holding 22 as int16; hidden
              Power   float64 W  rule: Volts * Amps
                                 depends on Volts, Amps

            Metrics
              Peak  float64 W  formula: max(Power); window 15m
                               depends on Power
            """,
            run.Output.TrimEnd());
    }

    [Fact]
    public async Task It_shows_limits_sentinels_and_counters()
    {
        var path = _folder.Write("Meter.device.yaml", "points:\n  Energy: { input: 0, type: uint16, invalid: 65535, min: 1, max: 2.5, kind: accumulating }");

        Assert.Contains("as uint16; min 1; max 2.5; invalid 0xFFFF; accumulating", (await ToolRun.Of("explain", path)).Succeeded().Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task It_names_children_streams_and_the_clock_for_the_chosen_device()
    {
        _folder.Write("Pump.device.yaml", "points:\n  Flow: { coil: 3 }\n");
        _folder.Write("Site.device.yaml", """
            children: { Pumps: Pump }
            points:
              Running: { rule: count(Pumps.Flow) }
              Seen: { spel: "hasLatest('Pump')" }
              Now: { formula: now() }
            """);

        var run = (await ToolRun.Of("explain", _folder.Path, "--device", "Site")).Succeeded();

        Assert.All(["Read plan: no requests", "depends on the children Pumps", "depends on the source Pump", "depends on the clock"], text => Assert.Contains(text, run.Output));
        Assert.DoesNotContain("coil", run.Output);
    }

    [Fact]
    public async Task Devices_of_one_name_are_told_apart_by_their_namespaces()
    {
        _folder.Write("a/Meter.device.yaml", "namespace: Acme\npoints:\n  A: { coil: 1 }\n");
        _folder.Write("b/Meter.device.yaml", "namespace: Bolt\npoints:\n  B: { coil: 2 }\n");

        (await ToolRun.Of("explain", _folder.Path, "--device", "Meter")).Failed(ExitCode.Usage, "Say Acme.Meter or Bolt.Meter.");
        Assert.Contains("coil 2", (await ToolRun.Of("explain", _folder.Path, "--device", "Bolt.Meter")).Succeeded().Output);
    }

    [Fact]
    public async Task A_model_alone_is_bad_usage() =>
        (await ToolRun.Of("explain", _folder.Write("Pump.model.yaml", "points:\n  Flow: { type: float64 }\n"))).Failed(ExitCode.Usage, "only models");
}
