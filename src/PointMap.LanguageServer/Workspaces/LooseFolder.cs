using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Text;

namespace PointMap.LanguageServer.Workspaces;

/// <summary>Templates that no project takes, and that are compiled together for standing near one another.</summary>
internal sealed class LooseFolder : IProjectScope
{
    private readonly List<string> _candidates;

    /// <summary>The folders below that have a project. Null if no folder below counts.</summary>
    private readonly List<string>? _projectFolders;

    private LooseFolder(string folder, List<string> candidates, List<string>? projectFolders)
    {
        Folder = folder;
        _candidates = candidates;
        _projectFolders = projectFolders;
    }

    public string Key => Path.Combine(Folder, _projectFolders is null ? "*" : "**");

    public string Folder { get; }

    public string RootNamespace => "";

    public static LooseFolder Alone(string folder) => new(folder, [.. FolderSearch.TemplatesIn(folder)], projectFolders: null);

    /// <summary>Null if two templates have one file name: the folders are then unrelated, as in a collection of examples.</summary>
    public static LooseFolder? InDepth(string root, IEnumerable<string> folders, List<string> projectFolders)
    {
        var candidates = folders.SelectMany(FolderSearch.TemplatesIn).Where(path => !IsInsideAny(path, projectFolders)).ToList();
        var areRelated = candidates.DistinctBy(Path.GetFileName).Count() == candidates.Count;
        return areRelated ? new(root, candidates, projectFolders) : null;
    }

    public bool Silences(Rule rule) => false;

    public IEnumerable<string> FindCandidates() => _candidates;

    public bool Takes(SourceFile file)
    {
        if (_projectFolders is null)
            return Paths.Comparer.Equals(Path.GetDirectoryName(file.Path), Folder);
        return FolderSearch.Reaches(Folder, file.Path)
            && !IsInsideAny(file.Path, _projectFolders)
            && !FolderSearch.IsWebAsset(Folder, file.Path, () => file.Text);
    }

    private static bool IsInsideAny(string path, List<string> folders) => folders.Exists(folder => Paths.IsInside(path, folder));
}
