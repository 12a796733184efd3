using System.Text.RegularExpressions;
using PointMap.Compiler.Templates;

namespace PointMap.LanguageServer.Workspaces;

/// <summary>Finds the templates in a folder, by the rules that <c>buildTransitive/PointMap.props</c> gives a build.</summary>
internal static partial class FolderSearch
{
    private const string WebRoot = "wwwroot";

    private static readonly string[] SkippedFolders = ["bin", "obj", "node_modules", "bower_components", "jspm_packages"];

    /// <summary>It throws if a folder cannot be read, so that a command does not pass over templates in silence.</summary>
    public static IEnumerable<string> In(string folder) => Descend(folder, Directory.GetDirectories)
        .SelectMany(inner => Directory.GetFiles(inner).Order(StringComparer.Ordinal))
        .Where(file => TemplateFiles.IsTemplate(file) && !IsWebAsset(folder, file, () => File.ReadAllText(file)));

    /// <summary>The folder and those below it that are searched. One that cannot be read counts as empty.</summary>
    public static IEnumerable<string> FoldersFrom(string folder) =>
        Descend(folder, inner => ListOrNothing(() => Directory.GetDirectories(inner)));

    /// <summary>The files of one folder that are named as templates.</summary>
    public static IEnumerable<string> TemplatesIn(string folder) =>
        ListOrNothing(() => Directory.GetFiles(folder)).Where(TemplateFiles.IsTemplate);

    public static IEnumerable<string> ProjectsIn(string folder) =>
        ListOrNothing(() => Directory.GetFiles(folder, "*.csproj")).Order(StringComparer.Ordinal);

    /// <summary>Whether a search of the folder comes to the file, which need not be saved yet.</summary>
    public static bool Reaches(string folder, string file) => Paths.IsInside(file, folder) && FoldersBetween(folder, file).All(IsSearched);

    /// <summary>Web assets share the templates' endings. Among them, a template is known by its members or by its point table.</summary>
    public static bool IsWebAsset(string folder, string file, Func<string> readText)
    {
        var kind = TemplateFiles.KindOf(file);
        if (kind == TemplateKind.PointTable || !FoldersBetween(folder, file).Contains(WebRoot))
            return false;
        var hasTable = kind == TemplateKind.Device && File.Exists($"{TemplateFiles.WithoutSuffix(file)}.points.csv");
        return !hasTable && !MemberSection().IsMatch(readText());
    }

    private static IEnumerable<string> Descend(string folder, Func<string, string[]> listFolders)
    {
        yield return folder;
        foreach (var inner in listFolders(folder).Order(StringComparer.Ordinal))
        {
            // Links to folders could loop.
            if (!IsSearched(Path.GetFileName(inner)) || new DirectoryInfo(inner).LinkTarget is not null)
                continue;
            foreach (var deeper in Descend(inner, listFolders))
                yield return deeper;
        }
    }

    private static bool IsSearched(string name) => !name.StartsWith('.') && !SkippedFolders.Contains(name);

    private static string[] FoldersBetween(string folder, string file) =>
        Path.GetRelativePath(folder, file).Split(Path.DirectorySeparatorChar)[..^1];

    private static string[] ListOrNothing(Func<string[]> list)
    {
        try
        {
            return list();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    [GeneratedRegex("""(?m)^(points|attributes|metrics):(?!\s*[-\[])|"points"\s*:\s*\{""")]
    private static partial Regex MemberSection();
}
