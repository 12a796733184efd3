using PointMap.Compiler;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;

namespace PointMap.Tool.Templates;

/// <summary>The template files that a command line names, and the ones beside them that they need.</summary>
internal sealed class TemplateSet
{
    private TemplateSet(List<SourceFile> named, List<SourceFile> companions) => (Named, Companions) = (named, companions);

    public IReadOnlyList<SourceFile> Named { get; }

    public IReadOnlyList<SourceFile> Companions { get; }

    public static TemplateSet Find(IReadOnlyList<string> paths)
    {
        var named = paths.SelectMany(Expand).DistinctBy(Path.GetFullPath).Select(SourceFile.Read).ToList();
        return new TemplateSet(named, CompanionSearch.For(named, [.. paths.Where(File.Exists)]));
    }

    public CompilationResult Compile(bool emitsSource) => TemplateCompiler.Compile(Named.Concat(Companions), new CompilerOptions { EmitsSource = emitsSource });

    private static IEnumerable<string> Expand(string path)
    {
        if (Directory.Exists(path))
            return Search(path).ToList() is [_, ..] found ? found : throw CommandException.Usage($"The folder '{path}' has no *.device.yaml, *.model.yaml or *.points.csv file.");
        if (!File.Exists(path))
            throw CommandException.Usage($"'{path}' does not exist.");
        return TemplateFiles.IsTemplate(path)
            ? [path]
            : throw CommandException.Usage($"'{path}' is not a template. Its name must end in .device.yaml, .model.yaml (also .yml or .json) or .points.csv.");
    }

    /// <summary>As a build does, it leaves out build output and hidden folders. Links to folders could loop.</summary>
    private static IEnumerable<string> Search(string folder) => Directory.GetFiles(folder).Where(TemplateFiles.IsTemplate).Order(StringComparer.Ordinal).Concat(
        Directory.GetDirectories(folder)
            .Where(inner => Path.GetFileName(inner) is not ("bin" or "obj" or "node_modules" or ['.', ..]) && new DirectoryInfo(inner).LinkTarget is null)
            .Order(StringComparer.Ordinal)
            .SelectMany(Search));
}
