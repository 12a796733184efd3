using System.Text;
using System.Threading.Channels;

namespace PointMap.Tool.Tests;

public sealed class CheckWatchTests : IDisposable
{
    private const string Meter = "points:\n  Power: { holding: 0, type: int16 }\n";
    private const string Site = "children: { M: Meter }\npoints:\n  Total: { rule: sum(M.Power) }\n";

    private readonly TempFolder _folder = new();
    private readonly CancellationTokenSource _interrupt = new(TimeSpan.FromMinutes(2));
    private readonly LineWriter _terminal = new();

    public void Dispose()
    {
        _interrupt.Dispose();
        _terminal.Dispose();
        _folder.Dispose();
    }

    [Theory]
    [InlineData("")]
    [InlineData("Site.device.yaml")]
    public async Task It_checks_again_when_a_file_comes_changes_or_goes(string named)
    {
        var site = _folder.Write("Site.device.yaml", Site);
        string[] arguments = ["check", _folder.PathOf(named), "--watch"];
        var run = CommandLine.RunAsync(arguments, new Terminal(Stream.Null, _terminal, _terminal), _interrupt.Token);
        await ExpectAsync("PMAP017");

        _folder.Write("Meter.device.yaml", Meter);
        await ExpectAsync("No problems in 2 files.");
        var meter = _folder.Write("Meter.device.yaml", Meter.Replace("Power", "Watts", StringComparison.Ordinal));
        await ExpectAsync($"{site}(3,24): error PMAP009");
        File.Delete(meter);
        await ExpectAsync("1 error and 0 warnings in 1 file.");
        File.Delete(site);
        await ExpectAsync("pointmap: error: ");
        _folder.Write("Site.device.yaml", Meter);
        await ExpectAsync("No problems in 1 file.");

        await _interrupt.CancelAsync();
        Assert.Equal(ExitCode.Success, await run);
    }

    [Fact]
    public async Task A_path_that_does_not_exist_ends_it_at_once() =>
        (await ToolRun.Of("check", _folder.PathOf("missing"), "--watch")).Failed(ExitCode.Usage, "does not exist");

    private async Task ExpectAsync(string text)
    {
        var line = "";
        while (!line.Contains(text, StringComparison.Ordinal))
            line = await _terminal.Lines.Reader.ReadAsync(_interrupt.Token);
    }

    private sealed class LineWriter : TextWriter
    {
        public Channel<string> Lines { get; } = Channel.CreateUnbounded<string>();

        public override Encoding Encoding => Encoding.UTF8;

        public override void WriteLine(string? value) => Lines.Writer.TryWrite(value ?? "");
    }
}
