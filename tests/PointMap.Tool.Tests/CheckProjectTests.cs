namespace PointMap.Tool.Tests;

public sealed class CheckProjectTests : IDisposable
{
    private const string Meter = "points:\n  Power: { holding: 0, type: int16 }\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("check")]
    [InlineData("explain")]
    public async Task A_class_may_be_named_as_a_namespace_once_the_project_puts_it_elsewhere(string command)
    {
        _folder.Write("devices/Site.device.yaml", Meter);
        _folder.Write("devices/Meter.device.yaml", "namespace: Site\n" + Meter);
        (await ToolRun.Of(command, _folder.PathOf("devices"))).Failed(ExitCode.Failure, "1 error");

        _folder.Write("App.csproj", "<Project />");

        (await ToolRun.Of(command, _folder.PathOf("devices"))).Succeeded();
    }

    [Fact]
    public async Task Projects_in_one_folder_are_checked_apart()
    {
        foreach (var project in new[] { "a", "b" })
        {
            _folder.Write($"{project}/App.csproj", "<Project />");
            _folder.Write($"{project}/Meter.device.yaml", Meter);
        }

        var loose = _folder.Write("Meter.device.yaml", Meter + "  Twice: { rule: Powr }\n");

        var run = (await ToolRun.Of("check", _folder.Path)).Failed(ExitCode.Failure, "1 error and 0 warnings in 3 files.");
        Assert.StartsWith(loose, Assert.Single(run.Lines));
    }

    [Fact]
    public async Task A_device_with_a_namesake_is_chosen_without_the_root_namespace()
    {
        _folder.Write("My-App.csproj", "<Project />");
        _folder.Write("Meter.device.yaml", Meter);
        _folder.Write("other/Meter.device.yaml", "namespace: Other\npoints:\n  Volts: { holding: 0, type: int16 }\n");

        var run = (await ToolRun.Of("explain", _folder.Path, "--device", "Meter")).Succeeded();

        Assert.Contains("Power", run.Output, StringComparison.Ordinal);
    }
}
