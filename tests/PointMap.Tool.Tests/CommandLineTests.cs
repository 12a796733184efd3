namespace PointMap.Tool.Tests;

public sealed class CommandLineTests
{
    [Fact]
    public async Task Help_goes_to_standard_output_under_the_tools_name()
    {
        var run = (await ToolRun.Of("--help")).Succeeded();

        Assert.Contains("  pointmap [", run.Output);
        Assert.Empty(run.Error);
    }

    [Theory]
    [InlineData("--frobnicate", "'pointmap' has no option '--frobnicate'.")]
    [InlineData("frobnicate", "'frobnicate' is not a command. The commands are: check, ")]
    [InlineData("", "Name a command: check, ")]
    [InlineData("import", "Name a command: sunspec, solarnetwork, sitewise, homeassistant, telegraf, table.")]
    [InlineData("check", "Run 'pointmap check --help' for usage.")]
    [InlineData("check . --strict", "'pointmap check' has no option '--strict'.")]
    [InlineData("check Missing.device.yaml", "'Missing.device.yaml' does not exist.")]
    [InlineData("check -- --odd", "'--odd' does not exist.")]
    [InlineData("replay .", "--input")]
    [InlineData("replay . --input missing.jsonl", "'missing.jsonl' does not exist.")]
    [InlineData("replay . --input .", "'.' is a folder.")]
    [InlineData("import sunspec missing.json", "'missing.json' does not exist.")]
    [InlineData("import sunspec - --base forty", "forty")]
    public async Task Bad_usage_exits_with_2_and_says_what_is_wrong(string arguments, string message)
    {
        var run = (await ToolRun.Of(arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries))).Failed(ExitCode.Usage, message);

        Assert.Empty(run.Output);
    }
}
