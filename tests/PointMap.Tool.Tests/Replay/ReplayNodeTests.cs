using System.IO.Pipes;
using System.Text;

namespace PointMap.Tool.Tests.Replay;

public sealed class ReplayNodeTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public ReplayNodeTests()
    {
        _folder.Write("Site.device.yaml", """
            source: site
            children: { East: Inverter, West: Inverter }
            points:
              EastPower: { rule: sum(East.Power) }
              WestPower: { rule: sum(West.Power) }
            """);
        _folder.Write("Inverter.device.yaml", """
            source: inv/*
            points:
              Power: { type: float64 }
            metrics:
              Total: { window: 1m, formula: sum(Power) }
            """);
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_child_joins_moves_between_and_leaves_its_parents_groups()
    {
        var run = await ToolRun.Replay(
            _folder.Path,
            At("00:01", """ "source":"inv/1","parent":"site","as":"East","set":{"Power":1} """),
            At("00:02", """ "source":"inv/1","parent":"site","set":{"Power":2} """),
            At("00:03", """ "source":"site" """),
            At("00:04", """ "source":"inv/1","as":"West" """),
            At("00:05", """ "source":"site" """),
            At("00:06", """ "source":"inv/1","parent":null """),
            At("00:07", """ "source":"site" """));

        Assert.Equal(
            ["""{"EastPower":2,"WestPower":null}""", """{"EastPower":null,"WestPower":2}""", """{"EastPower":null,"WestPower":null}"""],
            run.Succeeded().Values.Where(values => values.Contains("East", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(""" "set":{} """, "It needs a 'device': Inverter or Site.")]
    [InlineData(""" "source":"other" """, "for the new source 'other'")]
    [InlineData(""" "source":"site","device":"Inverter" """, "belongs to the device Site, not to Inverter")]
    [InlineData(""" "source":"inv/1","parent":"site" """, "fits the groups East and West")]
    [InlineData(""" "source":"inv/1","parent":"stie" """, "The parent 'stie' is not a known source")]
    [InlineData(""" "source":"inv/1","as":"East" """, "'as' needs a 'parent'")]
    public async Task A_line_whose_device_or_parent_is_unclear_is_refused(string members, string message) =>
        (await ToolRun.Replay(_folder.Path, At("00:00", """ "source":"site" """), At("00:01", members))).Failed(ExitCode.Failure, message);

    [Fact]
    public async Task A_lone_file_is_the_default_device_although_its_children_are_loaded()
    {
        var run = await ToolRun.Replay(_folder.PathOf("Site.device.yaml"), At("00:00", """ "set":{} """), At("00:01", """ "device":"Inverter" """));

        Assert.Collection(run.Succeeded().Lines, line => Assert.Contains("\"source\":\"Site\"", line), line => Assert.Contains("\"source\":\"Inverter\"", line));
    }

    [Theory]
    [InlineData("00:59", 0)]
    [InlineData("01:00", 1)]
    [InlineData("01:01", 1)]
    [InlineData("02:00", 2)]
    public async Task A_window_closes_once_the_clock_has_reached_its_end(string lastTime, int windows)
    {
        var run = await ToolRun.Replay(_folder.Path, At("00:30", """ "source":"inv/1","set":{"Power":5} """), $$"""{"time":"2026-03-01T10:{{lastTime}}Z"}""");

        Assert.Equal(1 + windows, run.Succeeded().Lines.Length);
    }

    [Fact]
    public async Task A_sample_on_a_windows_end_counts_although_another_device_was_there_first()
    {
        var run = await ToolRun.Replay(
            _folder.Path,
            At("00:30", """ "source":"inv/1","set":{"Power":5} """),
            At("01:00", """ "source":"site" """),
            At("01:00", """ "source":"inv/1","set":{"Power":2} """),
            At("01:01", """ "source":"site" """));

        Assert.Equal("""{"time":"2026-03-01T10:01:00Z","source":"inv/1","metrics":{"Total":7}}""", Assert.Single(run.Succeeded().Lines, line => line.Contains("metrics", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task Each_line_is_answered_before_the_next_arrives()
    {
        using AnonymousPipeServerStream input = new(PipeDirection.Out), output = new(PipeDirection.In);
        using AnonymousPipeClientStream toolInput = new(PipeDirection.In, input.ClientSafePipeHandle), toolOutput = new(PipeDirection.Out, output.ClientSafePipeHandle);
        using var answers = new StreamReader(output);
        var replay = Task.Run(async () =>
        {
            await using var writer = new StreamWriter(toolOutput);
            return await CommandLine.RunAsync(["replay", _folder.Path, "--input", "-"], new Terminal(toolInput, writer, TextWriter.Null));
        });

        await input.WriteAsync(Encoding.UTF8.GetBytes(At("00:01", """ "source":"inv/1","set":{"Power":3} """) + "\n"));
        var answer = await answers.ReadLineAsync().WaitAsync(TimeSpan.FromMinutes(3));
        input.Close();

        Assert.EndsWith("""{"Power":3}}""", answer);
        Assert.Equal(ExitCode.Success, await replay);
    }

    private static string At(string minuteAndSecond, string members) => $$"""{"time":"2026-03-01T10:{{minuteAndSecond}}Z",{{members}}}""";
}
