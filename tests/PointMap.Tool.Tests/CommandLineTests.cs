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
    [InlineData("frobnicate", "'frobnicate'")]
    public async Task Bad_usage_exits_with_2_and_says_what_is_wrong(string arguments, string message)
    {
        var run = (await ToolRun.Of(arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries))).Failed(ExitCode.Usage, message);

        Assert.Empty(run.Output);
    }
}
