using System.Text.Json.Nodes;

namespace PointMap.Tool.Tests.Import;

/// <summary>Imports into a folder, and runs what came of it.</summary>
public abstract class ImportFixture(string system) : IDisposable
{
    private protected TempFolder Folder { get; } = new();

    protected string Templates => Folder.PathOf("templates");

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Gives the JSON on standard input.</summary>
    private protected Task<ToolRun> TryImport(string json, params string[] options) => ToolRun.WithInput(json, ["import", system, "-", "-o", Templates, .. options]);

    /// <summary>Gives the notes, and asserts that the templates compile without a warning.</summary>
    protected async Task<string> Import(string json, params string[] options)
    {
        var notes = (await TryImport(json, options)).Succeeded().Error;
        Assert.Equal("", (await ToolRun.Of("check", Templates)).Succeeded().Output);
        return notes;
    }

    protected string Text(string file) => File.ReadAllText(Path.Combine(Templates, file));

    /// <summary>Replays a line for each set of members, a second apart, and gives each line's values.</summary>
    protected async Task<string[]> Replay(params string[] members) =>
        (await ToolRun.Replay(Templates, [.. members.Select((line, second) => $$"""{"time":"2026-03-01T10:00:{{second:00}}Z",{{line}}}""")])).Succeeded().Values;

    protected static string? ValueOf(string name, string values) => JsonNode.Parse(values)!.AsObject().TryGetPropertyValue(name, out var value) ? value?.ToJsonString() ?? "null" : null;
}
