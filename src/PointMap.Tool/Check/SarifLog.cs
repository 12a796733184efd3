using System.Text.Json;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Text;
using PointMap.LanguageServer.Protocol;

namespace PointMap.Tool.Check;

/// <summary>Writes diagnostics in the Static Analysis Results Interchange Format, version 2.1.0.</summary>
internal static class SarifLog
{
    private const string RootId = "%SRCROOT%";

    private static readonly JsonSerializerOptions Json = new() { PropertyNamingPolicy = JsonNamingPolicy.CamelCase, WriteIndented = true };

    /// <param name="diagnostics">The results.</param>
    /// <param name="root">The folder that their files are named from.</param>
    /// <param name="output">Takes the log.</param>
    public static void Write(IEnumerable<Diagnostic> diagnostics, string root, TextWriter output)
    {
        var driver = new
        {
            Name = "PointMap",
            SemanticVersion = typeof(SarifLog).Assembly.GetName().Version!.ToString(3),
            Rules = Rule.All.Select(Describe),
        };
        var rootUri = AbsoluteUriOf(Path.EndsInDirectorySeparator(root) ? root : root + Path.DirectorySeparatorChar);
        var run = new
        {
            Tool = new { Driver = driver },
            OriginalUriBaseIds = new Dictionary<string, object> { [RootId] = new { Uri = rootUri } },
            ColumnKind = "utf16CodeUnits",
            Results = diagnostics.Select(diagnostic => ToResult(diagnostic, root)),
        };
        var log = new Dictionary<string, object>
        {
            ["$schema"] = "https://json.schemastore.org/sarif-2.1.0.json",
            ["version"] = "2.1.0",
            ["runs"] = new[] { run },
        };
        output.WriteLine(JsonSerializer.Serialize(log, Json));
    }

    private static object Describe(Rule rule) => new
    {
        rule.Id,
        ShortDescription = new { Text = rule.Title },
        FullDescription = new { Text = rule.Cause },
        Help = new { Text = $"{rule.Cause}\n\nCure: {rule.Cure}", Markdown = $"{rule.Cause}\n\n**Cure:** {rule.Cure}" },
        DefaultConfiguration = new { Level = LevelOf(rule) },
    };

    private static object ToResult(Diagnostic diagnostic, string root) => new
    {
        RuleId = diagnostic.Rule.Id,
        RuleIndex = Rule.All.TakeWhile(rule => rule != diagnostic.Rule).Count(),
        Level = LevelOf(diagnostic.Rule),
        Message = new { Text = diagnostic.Message },
        Locations = new[]
        {
            new { PhysicalLocation = new { ArtifactLocation = Locate(diagnostic.Span.File, root), Region = RegionOf(diagnostic.Span) } },
        },
    };

    private static string LevelOf(Rule rule) => rule.IsError ? "error" : "warning";

    /// <summary>The format allows no <c>..</c> in a URI, so a file outside the root is named in full.</summary>
    private static object Locate(SourceFile file, string root)
    {
        var path = Path.GetFullPath(file.Path);
        var relative = Path.GetRelativePath(root, path);
        var segments = relative.Split(Path.DirectorySeparatorChar);
        if (Path.IsPathRooted(relative) || segments[0] == "..")
            return new { Uri = AbsoluteUriOf(path) };
        return new { Uri = string.Join('/', segments.Select(Uri.EscapeDataString)), UriBaseId = RootId };
    }

    private static string AbsoluteUriOf(string path) => new FileUris(OperatingSystem.IsWindows()).ToUri(path);

    private static object RegionOf(SourceSpan span)
    {
        var start = span.File.Locate(span.Start);
        var end = span.File.Locate(span.End);
        return new { StartLine = start.Line + 1, StartColumn = start.Column + 1, EndLine = end.Line + 1, EndColumn = end.Column + 1 };
    }
}
