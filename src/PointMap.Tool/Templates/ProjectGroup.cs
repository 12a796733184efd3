using PointMap.Compiler.Text;
using PointMap.LanguageServer.Workspaces;

namespace PointMap.Tool.Templates;

/// <summary>Those of a command's templates that a build would compile together.</summary>
/// <param name="Key">The project file. Empty if there is none.</param>
/// <param name="RootNamespace">That project's.</param>
/// <param name="Files">A file that several projects take is in the group of each.</param>
internal sealed record ProjectGroup(string Key, string RootNamespace, IReadOnlyList<SourceFile> Files)
{
    /// <summary>With one project or none, all the files stay together, since the user named them together.</summary>
    public static List<ProjectGroup> Split(IReadOnlyList<SourceFile> files)
    {
        var projects = files.Select(new ProjectFinder().ProjectAbove).OfType<ProjectFile>().Distinct().ToList();
        if (projects.Count == 0)
            return [new("", "", files)];
        if (projects is [var only])
            return [new(only.Key, only.RootNamespace, files)];

        var groups = projects.ConvertAll(project => new ProjectGroup(project.Key, project.RootNamespace, [.. files.Where(project.Takes)]));
        var rest = files.Except(groups.SelectMany(group => group.Files)).ToList();
        return rest.Count == 0 ? groups : [.. groups, new("", "", rest)];
    }
}
