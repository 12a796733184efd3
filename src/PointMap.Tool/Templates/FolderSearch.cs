using System.Text.RegularExpressions;
using PointMap.Compiler.Templates;

namespace PointMap.Tool.Templates;

/// <summary>Finds the templates in a folder, by the rules that <c>buildTransitive/PointMap.props</c> gives a build.</summary>
internal static partial class FolderSearch
{
    private const string WebRoot = "wwwroot";

    private static readonly string[] SkippedFolders = ["bin", "obj", "node_modules", "bower_components", "jspm_packages"];

    public static IEnumerable<string> In(string folder) => Search(folder, isAmongWebAssets: false);

    private static IEnumerable<string> Search(string folder, bool isAmongWebAssets)
    {
        var files = Directory.GetFiles(folder)
            .Where(file => TemplateFiles.IsTemplate(file) && (!isAmongWebAssets || IsEvidentlyTemplate(file)))
            .Order(StringComparer.Ordinal);
        var deeper = Directory.GetDirectories(folder)
            .Where(IsSearched)
            .Order(StringComparer.Ordinal)
            .SelectMany(inner => Search(inner, isAmongWebAssets || Path.GetFileName(inner) == WebRoot));
        return files.Concat(deeper);
    }

    private static bool IsSearched(string folder)
    {
        var name = Path.GetFileName(folder);

        // Links to folders could loop.
        return !name.StartsWith('.') && !SkippedFolders.Contains(name) && new DirectoryInfo(folder).LinkTarget is null;
    }

    private static bool IsEvidentlyTemplate(string file)
    {
        var kind = TemplateFiles.KindOf(file);
        var hasTable = kind == TemplateKind.Device && File.Exists($"{TemplateFiles.WithoutSuffix(file)}.points.csv");
        return kind == TemplateKind.PointTable || hasTable || MemberSection().IsMatch(File.ReadAllText(file));
    }

    [GeneratedRegex("""(?m)^(points|attributes|metrics):(?!\s*[-\[])|"points"\s*:\s*\{""")]
    private static partial Regex MemberSection();
}
