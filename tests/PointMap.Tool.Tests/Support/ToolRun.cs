using System.Text;
using System.Text.Json.Nodes;

namespace PointMap.Tool.Tests;

/// <summary>What one run of the tool, in this process, came to.</summary>
internal sealed record ToolRun(int Code, string Output, string Error)
{
    public string[] Lines => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The <c>values</c> of each record of the output that has some, as JSON.</summary>
    public string[] Values => [.. Lines.Select(line => JsonNode.Parse(line)!["values"]?.ToJsonString()).OfType<string>()];

    public static Task<ToolRun> Of(params string[] arguments) => WithInput("", arguments);

    public static Task<ToolRun> Replay(string templates, params string[] lines) => WithInput(string.Join('\n', lines), "replay", templates, "--input", "-");

    public static async Task<ToolRun> WithInput(string input, params string[] arguments)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes(input));
        var code = await CommandLine.RunAsync(arguments, new Terminal(stream, output, error));
        return new ToolRun(code, output.ToString(), error.ToString());
    }

    /// <summary>Asserts exit code 0, and shows what the tool said if it is another.</summary>
    public ToolRun Succeeded()
    {
        Assert.True(Code == ExitCode.Success, $"Exit code {Code}: {Error}{Output}");
        return this;
    }

    /// <summary>Asserts an exit code and a part of the message.</summary>
    public ToolRun Failed(int code, string message)
    {
        Assert.True(Code == code && Error.Contains(message, StringComparison.Ordinal), $"Expected {code} and '{message}', but got {Code}: {Error}");
        return this;
    }
}
