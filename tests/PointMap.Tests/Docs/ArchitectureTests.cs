using System.Text.RegularExpressions;

namespace PointMap.Tests.Docs;

/// <summary>What docs/architecture.md says of the compiler stays true.</summary>
public sealed partial class ArchitectureTests
{
    [Fact]
    public void Each_folder_of_the_compiler_imports_only_those_that_the_page_lists_before_it()
    {
        var page = Repository.Read("docs/architecture.md");
        var stages = StageRow().Matches(page[page.IndexOf("## From template to value", StringComparison.Ordinal)..]).SelectMany(row => row.Groups[1].Captures).Select(name => name.Value).ToList();
        var folders = Directory.GetDirectories(Repository.PathOf("src/PointMap.Compiler")).Where(folder => Path.GetFileName(folder) is not ("bin" or "obj")).ToList();

        Assert.Equal(folders.Select(Path.GetFileName).Order(), stages.Order());
        Assert.Empty(
            from folder in folders
            from file in Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories)
            from import in Import().Matches(File.ReadAllText(file))
            where stages.IndexOf(import.Groups[1].Value) > stages.IndexOf(Path.GetFileName(folder))
            select $"{Path.GetFileName(file)} imports {import.Groups[1].Value}");
    }

    [GeneratedRegex(@"^\|(?: `(\w+)`,?)+ \|", RegexOptions.Multiline)]
    private static partial Regex StageRow();

    [GeneratedRegex(@"PointMap\.Compiler\.(\w+)")]
    private static partial Regex Import();
}
