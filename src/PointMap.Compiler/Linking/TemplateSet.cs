using PointMap.Compiler.Templates;

namespace PointMap.Compiler.Linking;

/// <summary>Finds templates by their names and their sources.</summary>
internal sealed class TemplateSet(IReadOnlyList<Template> templates)
{
    private readonly ILookup<string, Template> _byName = templates.ToLookup(template => template.Name);

    public IReadOnlyList<Template> All { get; } = templates;

    /// <summary>Of several with one name, the one in the asker's namespace.</summary>
    public Template? Find(string name, Template asker, bool onlyModels = false)
    {
        var found = Named(name).Where(template => template.IsModel || !onlyModels).ToList();
        return (found.Count > 1 ? found.FindAll(template => template.Namespace == asker.Namespace) : found) is [var only] ? only : null;
    }

    public IEnumerable<Template> Named(string name) => _byName[name];

    public IEnumerable<Template> ModelsOf(Template template) =>
        template.Main.Implements.Select(model => Find(model.Value, template, onlyModels: true)).OfType<Template>().Distinct();

    public IEnumerable<Template> Reached(StreamUse use) => All.Where(template => !template.IsModel && use.Reaches(template.Source));

    public IEnumerable<Template> DependenciesOf(Template template) =>
    [
        .. ModelsOf(template),
        .. template.Main.Children.Select(child => Find(child.Template.Value, template)).OfType<Template>(),
        .. template.Streams.SelectMany(Reached),
    ];
}
