using PointMap.Compiler.Text;

namespace PointMap.LanguageServer.Workspaces;

/// <summary>Finds the project of a template. It reads each folder once, so it serves for one look at the disk.</summary>
internal sealed class ProjectFinder
{
    /// <summary>A workspace with more folders is not searched.</summary>
    public const int MostFolders = 2_000;

    private readonly Dictionary<string, ProjectFile[]> _projectsByFolder = new(Paths.Comparer);
    private readonly Dictionary<string, IProjectScope[]> _scopesByRoot = new(Paths.Comparer);
    private readonly Dictionary<string, LooseFolder> _looseByFolder = new(Paths.Comparer);

    /// <summary>The nearest project upward whose build takes the file.</summary>
    public ProjectFile? ProjectAbove(SourceFile file) => ProjectsAbove(file).FirstOrDefault(project => project.Takes(file));

    /// <summary>Null for a file that is only named like a template.</summary>
    /// <param name="file">With its full path.</param>
    /// <param name="roots">The folders that the editor has open.</param>
    public IProjectScope? ScopeOf(SourceFile file, IEnumerable<string> roots)
    {
        if (ProjectAbove(file) is { } project)
            return project;

        var rootsAbove = roots.Where(root => Paths.IsInside(file.Path, root)).OrderByDescending(root => root.Length).ToList();
        if (rootsAbove.SelectMany(ScopesIn).FirstOrDefault(scope => scope.Takes(file)) is { } inWorkspace)
            return inWorkspace;

        var foldersAbove = ProjectsAbove(file).Select(above => above.Folder).Concat(rootsAbove);
        if (foldersAbove.Any(above => FolderSearch.IsWebAsset(above, file.Path, () => file.Text)))
            return null;
        return Cached(_looseByFolder, Path.GetDirectoryName(file.Path)!, LooseFolder.Alone);
    }

    private static T Cached<T>(Dictionary<string, T> cache, string folder, Func<string, T> find)
    {
        if (!cache.TryGetValue(folder, out var found))
            cache[folder] = found = find(folder);
        return found;
    }

    private IEnumerable<ProjectFile> ProjectsAbove(SourceFile file) =>
        Paths.Above(Path.GetFullPath(file.Path)).TakeWhile(folder => !Paths.IsTooWide(folder)).SelectMany(ProjectsIn);

    private ProjectFile[] ProjectsIn(string folder) =>
        Cached(_projectsByFolder, folder, _ => [.. FolderSearch.ProjectsIn(folder).Select(path => new ProjectFile(path))]);

    /// <summary>A workspace's projects, which may take files from outside their folders, and then the rest of it.</summary>
    private IProjectScope[] ScopesIn(string root) => Cached(_scopesByRoot, root, _ =>
    {
        if (Paths.IsTooWide(root))
            return [];
        var folders = FolderSearch.FoldersFrom(root).Take(MostFolders + 1).ToList();
        if (folders.Count > MostFolders)
            return [];

        var projects = folders.SelectMany(ProjectsIn).ToList();
        var projectFolders = projects.Select(project => project.Folder).Concat(Paths.Above(root).Where(HasProject)).ToList();
        return LooseFolder.InDepth(root, folders, projectFolders) is { } rest ? [.. projects, rest] : [.. projects];
    });

    private bool HasProject(string folder) => !Paths.IsTooWide(folder) && ProjectsIn(folder).Length > 0;
}
