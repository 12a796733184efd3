using PointMap.Compiler;
using PointMap.Tool.Templates;

namespace PointMap.Tool.Check;

/// <summary>Checks templates, each project's apart. A later check repeats only the work that a change has touched.</summary>
internal sealed class Checker
{
    private Dictionary<(string Key, string RootNamespace), IncrementalProject> _projects = [];

    public CheckReport Check(TemplateSet templates, CancellationToken cancellation)
    {
        var earlier = _projects;
        _projects = [];
        foreach (var group in ProjectGroup.Split(templates.All))
        {
            var key = (group.Key, group.RootNamespace);
            var project = earlier.GetValueOrDefault(key) ?? new IncrementalProject(group.RootNamespace);
            foreach (var gone in project.Paths.Except(group.Files.Select(file => file.Path)).ToList())
                project.Remove(gone);
            foreach (var file in group.Files)
                project.Set(file);
            _projects[key] = project;
        }

        return new(TemplateCompiler.Merge([.. _projects.Values.Select(project => project.Check(cancellation))]), templates.All.Count);
    }
}
