namespace PointMap.Tool.Tests.Replay;

public sealed class ReplayHistoryTests : IDisposable
{
    private const string First = """{"time":"2026-03-01T10:00:10Z","source":"a","set":{"Power":1,"Status":"On"}}""";

    private readonly TempFolder _folder = new();

    public ReplayHistoryTests() => _folder.Write("Meter.device.yaml", """
        source: "*"
        timeZone: Europe/Berlin
        points:
          Power: { type: float64 }
          Status: { type: uint8, enum: { 1: On } }
        metrics:
          Total: { window: 1m, formula: sum(Power) }
        """);

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("2026-03-01 11:00:00")]
    [InlineData("2026-03-01T10:00:00Z")]
    [InlineData("2026-03-01T12:00:00+02:00")]
    public async Task A_query_gives_rows_with_a_local_label_and_a_start_in_utc(string time)
    {
        var run = await ToolRun.Replay(_folder.Path, First, $$$"""{"query":{"id":"q","metrics":["Total","Status"],"from":"{{{time}}}","to":"{{{time}}}","timeGroup":"H"}}""");

        Assert.Equal(
            """{"query":"q","rows":[{"period":"2026-03-01 11:00:00","start":"2026-03-01T10:00:00Z","source":"a","values":{"Total":1,"Status":"On"}}]}""",
            run.Succeeded().Lines[^1]);
    }

    [Fact]
    public async Task A_late_line_revises_its_window_and_leaves_the_device_alone()
    {
        var run = await ToolRun.Replay(
            _folder.Path,
            First,
            """{"time":"2026-03-01T10:01:10Z","source":"a","set":{"Power":2,"Status":null}}""",
            """{"time":"2026-03-01T10:00:20Z","source":"a","set":{"Power":4}}""",
            """{"time":"2026-03-01T10:01:20Z","source":"a"}""");

        Assert.Equal(
            [
                """{"time":"2026-03-01T10:01:00Z","source":"a","metrics":{"Total":5}}""",
                """{"time":"2026-03-01T10:00:20Z","source":"a","values":{"Power":4,"Status":"On"}}""",
                """{"time":"2026-03-01T10:01:20Z","source":"a","values":{"Power":2,"Status":null}}""",
            ],
            run.Succeeded().Lines.TakeLast(3));
    }

    [Fact]
    public async Task A_line_whose_window_another_device_has_closed_revises_it()
    {
        var run = await ToolRun.Replay(_folder.Path, First, """{"time":"2026-03-01T10:05:00Z","source":"b"}""", """{"time":"2026-03-01T10:00:20Z","source":"a","set":{"Power":4}}""");

        Assert.Contains("""{"time":"2026-03-01T10:01:00Z","source":"a","metrics":{"Total":5}}""", run.Succeeded().Lines);
    }

    [Fact]
    public async Task A_child_is_in_the_windows_from_the_line_that_it_joins_on_until_the_one_that_it_leaves_on()
    {
        _folder.Write("Hall.device.yaml", "children: { Tanks: Tank }\nmetrics: { Room: { window: 1m, formula: sum(Tanks.Cap) } }");
        _folder.Write("Tank.device.yaml", "attributes: { Cap: { type: float64, default: 2 } }\npoints: { X: { type: float64 } }");

        var run = await ToolRun.Replay(
            _folder.Path,
            """{"time":"2026-03-01T10:00:20Z","device":"Tank","source":"t/1","parent":"Hall"}""",
            """{"time":"2026-03-01T10:01:30Z","device":"Tank","source":"t/2","parent":"Hall"}""",
            """{"time":"2026-03-01T10:02:30Z","source":"t/1","parent":null}""",
            """{"time":"2026-03-01T10:03:00Z"}""");

        Assert.Equal(["2}}", "4}}", "2}}"], run.Succeeded().Lines.Where(line => line.Contains("Room")).Select(line => line[^3..]));
    }

    [Theory]
    [InlineData("""{"metrics":["Total"],"timeGroup":"L","sources":["z"]}""", "line 2: No earlier line has the source 'z'")]
    [InlineData("""{"metrics":["total"],"timeGroup":"L"}""", "'total' is not a metric")]
    [InlineData("""{"metrics":"Total","timeGroup":"L"}""", "must be a list of names")]
    [InlineData("""{"timeGroup":"L"}""", "needs 'metrics'")]
    [InlineData("""{"metrics":["Total"],"timeGroup":"2h"}""", "needs a 'timeGroup': RAW, 1m")]
    [InlineData("""{"metrics":["Total"],"timeGroup":"D"}""", "needs a start and an end")]
    [InlineData("""{"metrics":["Total"],"timeGroup":"D","from":"March","to":"2026-03-01"}""", "'from' must be a local time")]
    public async Task A_bad_query_is_refused_with_the_reason(string query, string message) =>
        (await ToolRun.Replay(_folder.Path, First, $$"""{"query":{{query}}}""")).Failed(ExitCode.Failure, message);
}
