using System.Text;

namespace PointMap.Tool.Tests.Replay;

public sealed class ReplayValueTests : IDisposable
{
    private const string Time = "\"time\":\"2026-03-01T10:00:00Z\"";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_record_has_the_time_in_utc_the_source_and_every_published_point()
    {
        var run = await Replay(
            "Raw: { holding: 20, type: uint16, publish: false }\n  Power: { map: Raw, scale: 0.1 }\n  Relay: { coil: 9 }\n  Door: { discrete: 0 }\n  Temp: { input: 16, type: int16 }",
            """{"time":"2026-03-01T11:00:00+01:00","holding":{"19":[0,12345.0]},"coil":{"0":[0,0,0,0,0,0,0,0,0,true]},"input":{"0x10":[-5]}}""");

        Assert.Equal("""{"time":"2026-03-01T10:00:00Z","source":"Meter","values":{"Power":1234.5,"Relay":true,"Door":null,"Temp":-5}}""" + "\n", run.Succeeded().Output);
    }

    [Theory]
    [InlineData("type: uint64", "18446744073709551615")]
    [InlineData("type: int64", "-9007199254740993")]
    [InlineData("type: int64", "9007199254740993.0", "9007199254740993")]
    [InlineData("type: float32", "0.1")]
    [InlineData("type: bool", "true")]
    [InlineData("type: string", "\"a b\"")]
    [InlineData("type: int16, length: 3", "[1,null,-3]")]
    [InlineData("type: uint16, enum: { 0: Off, 7: Fault }", "\"Fault\"")]
    [InlineData("type: uint16, enum: { 0: Off, 7: Fault }", "5")]
    [InlineData("type: uint16, length: 2, enum: { 0: Off, 7: Fault }", "[\"Off\",7]", "[\"Off\",\"Fault\"]")]
    [InlineData("type: uint64, flags: { 0: Low, 63: Top }", "[\"Low\",5,\"Top\"]")]
    [InlineData("type: int16, flags: { 0: Low, 15: Top }", "[\"Top\"]")]
    [InlineData("type: uint16, flags: { 0: Low, 1: Next }", "3", "[\"Low\",\"Next\"]")]
    [InlineData("type: float64, max: 10", "11", "null")]
    public async Task A_value_that_is_set_comes_out_as_it_went_in_and_null_clears_it(string keys, string json, string? printed = null)
    {
        var run = await Replay($"X: {{ {keys} }}", $"{{{Time},\"set\":{{\"X\":{json}}}}}", $"{{{Time},\"set\":{{\"X\":null}}}}");

        Assert.Equal([$"{{\"X\":{printed ?? json}}}", "{\"X\":null}"], run.Succeeded().Values);
    }

    [Fact]
    public async Task A_device_keeps_its_state_and_a_failed_poll_empties_only_what_is_polled()
    {
        var run = await Replay(
            "Power: { holding: 0, type: uint16 }\n  Cloud: { type: float64 }\n  Online: { map: connect_state }",
            $$$"""{{{{Time}}},"holding":{"0":[7]},"set":{"Cloud":0.5}}""",
            $$"""{{{Time}},"source":"Meter"}""",
            $$"""{{{Time}},"fail":true}""",
            $$$"""{{{{Time}}},"set":{"Cloud":1},"quality":{"Cloud":"uncertain"}}""",
            $$$"""{{{{Time}}},"set":{"Power":8}}""");

        string[] expected =
        [
            """{"Power":7,"Cloud":0.5,"Online":true}""",
            """{"Power":7,"Cloud":0.5,"Online":true}""",
            """{"Power":null,"Cloud":0.5,"Online":false}""",
            """{"Power":null,"Cloud":null,"Online":false}""",
            """{"Power":8,"Cloud":null,"Online":true}""",
        ];
        Assert.Equal(expected, run.Succeeded().Values);
    }

    [Theory]
    [InlineData("{\"time\":", "It is not one JSON object")]
    [InlineData("[1]", "A line must be an object")]
    [InlineData("{\"set\":{}}", "It needs a 'time'")]
    [InlineData("{\"time\":\"03/01/2026 10:00\"}", "'time' must be a date and time")]
    [InlineData("{$,\"holdng\":{}}", "Did you mean 'holding'?")]
    [InlineData("{$,\"set\":{},\"set\":{}}", "'set' is given twice")]
    [InlineData("{$,\"source\":\"\\ud800\"}", "half of a character")]
    [InlineData("{$,\"device\":\"Metre\"}", "Did you mean 'Meter'?")]
    [InlineData("{$,\"holding\":{\"0\":[65536]}}", "not 65536")]
    [InlineData("{$,\"holding\":{\"65535\":[1,2]}}", "run past the last address")]
    [InlineData("{$,\"coil\":{\"x\":[true]}}", "'x' is not a wire address")]
    [InlineData("{$,\"set\":{\"Powr\":1}}", "Did you mean 'Power'?")]
    [InlineData("{$,\"set\":{\"Power\":1.5}}", "cannot hold 1.5.")]
    [InlineData("{$,\"set\":{\"Power\":70000}}", "cannot hold 70000.\n")]
    [InlineData("{$,\"set\":{\"Power\":\"1\"}}", "must be a number")]
    [InlineData("{$,\"set\":{\"Twice\":1}}", "is computed")]
    [InlineData("{$,\"quality\":{\"Power\":\"poor\"}}", "\"uncertain\"")]
    [InlineData("{$,\"parent\":\"site\"}", "No template has Meter among its children")]
    [InlineData("{\"node\":{\"zone\":\"Mars/Olympus\"}}", "is not a time zone")]
    public async Task A_bad_line_stops_the_replay_with_its_number_after_the_lines_before_it(string line, string message)
    {
        var good = $$$"""{{{{Time}}},"set":{"Power":1}}""";

        var run = await Replay("Power: { holding: 0, type: uint16 }\n  Twice: { rule: Power * 2 }", good, "", line.Replace("$", Time), good);

        run.Failed(ExitCode.Failure, "standard input, line 3: ").Failed(ExitCode.Failure, message);
        Assert.Single(run.Lines);
    }

    [Fact]
    public async Task Input_is_utf8_or_has_a_byte_order_mark_and_other_bytes_are_refused_in_their_line()
    {
        var (template, input) = (_folder.Write("Meter.device.yaml", "points:\n  Text: { type: string }\n"), _folder.PathOf("input.jsonl"));
        var lines = $$$"""{{{{Time}}}}{{{"\r\n"}}}{{{{Time}}},"set":{"Text":"°C"}}""";
        foreach (var encoding in new[] { new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode })
        {
            await File.WriteAllTextAsync(input, lines, encoding);
            Assert.Equal(["""{"Text":"\u00B0C"}"""], (await ToolRun.Of("replay", template, "--input", input)).Succeeded().Values);
        }

        await File.WriteAllTextAsync(input, lines, Encoding.Latin1);
        (await ToolRun.Of("replay", template, "--input", input)).Failed(ExitCode.Failure, "line 2: It is not UTF-8");
        await File.WriteAllBytesAsync(input, [.. Encoding.UTF8.Preamble, .. Encoding.Latin1.GetBytes(lines)]);
        (await ToolRun.Of("replay", template, "--input", input)).Failed(ExitCode.Failure, "line 2: It is not UTF-8");
    }

    [Fact]
    public async Task A_template_with_errors_prints_them_and_replays_nothing()
    {
        var run = (await Replay("X: { rule: Nobody }", $"{{{Time},\"set\":{{}}}}")).Failed(ExitCode.Failure, "error PMAP009");

        Assert.Empty(run.Output);
    }

    private Task<ToolRun> Replay(string points, params string[] lines) => ToolRun.Replay(_folder.Write("Meter.device.yaml", $"points:\n  {points}\n"), lines);
}
