using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Syntax;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Linking;

/// <summary>Relates the files of a project to one another. It binds nothing, so it is cheap to run after every edit.</summary>
internal static class Linker
{
    public static List<LinkedUnit> Link(IEnumerable<TemplateSpec> files, string rootNamespace)
    {
        var set = new TemplateSet(Merge([.. files.GroupBy(file => file.File.Path).Select(same => same.First())], rootNamespace));
        var direct = set.All.ToDictionary(template => template, template => set.DependenciesOf(template).Distinct().ToList());
        var firstOfName = set.All.ToLookup(template => template.FullTypeName, StringComparer.OrdinalIgnoreCase);
        var namespaces = Namespaces(set);
        var depths = HistoryDepths(set);
        return
        [
            .. from template in set.All
               let rival = firstOfName[template.FullTypeName].First()
               let hidesNamespace = namespaces.ContainsKey(template.FullTypeName)
               let isLost = template.Streams.Any(use => use.Source is not null && !set.Reached(use).Any())
               select new LinkedUnit(
                   template,
                   new(Closure(template, direct)),
                   depths[template],
                   new(
                       NamesUsedBy(
                           set.All.Where(
                               other => direct[other].Contains(template) || direct[other].Intersect(set.ModelsOf(template)).Any()),
                           template)),
                   new(isLost ? set.All.Where(other => !other.IsModel).Select(other => other.Source) : []),
                   new(Check(template, rival, set, namespaces)),
                   IsDuplicate: rival != template || hidesNamespace),
        ];
    }

    private static List<Template> Merge(List<TemplateSpec> files, string rootNamespace)
    {
        var fallback = string.Join(".", rootNamespace.Split(['.'], StringSplitOptions.RemoveEmptyEntries).Select(Identifiers.From));
        var tables = files.FindAll(file => file.Kind == TemplateKind.PointTable);
        var templates = new List<Template>();
        var devices = files.FindAll(file => file.Kind == TemplateKind.Device);
        var pairs = new Dictionary<TemplateSpec, TemplateSpec>();

        // A table belongs to the device file beside it, or else to the only one of its name.
        foreach (var keyOf in new Func<string, string>[] { TemplateFiles.WithoutSuffix, TemplateFiles.StemOf })
        {
            var free = devices.Where(device => !pairs.ContainsKey(device))
                .ToLookup(device => keyOf(device.File.Path), StringComparer.OrdinalIgnoreCase);
            foreach (var table in tables.ToList())
            {
                if (free[keyOf(table.File.Path)].ToList() is [var device] && !pairs.ContainsKey(device) && tables.Remove(table))
                    pairs[device] = table;
            }
        }

        foreach (var main in files.Where(file => file.Kind != TemplateKind.PointTable)
            .Concat(tables)
            .OrderBy(file => file.File.Path, StringComparer.Ordinal))
            templates.Add(new(main, pairs.TryGetValue(main, out var table) ? table : null, main.Namespace ?? fallback));
        return templates;
    }

    /// <summary>
    /// Each namespace that generated code declares, with a template that is in it. Every class has code in the runtime's.
    /// </summary>
    private static Dictionary<string, Template?> Namespaces(TemplateSet set)
    {
        var namespaces = new Dictionary<string, Template?> { ["PointMap.Runtime"] = null, ["PointMap.Runtime.Generated"] = null };
        foreach (var template in set.All)
        {
            foreach (var name in template.EnclosingNamespaces.Where(name => !namespaces.ContainsKey(name)))
                namespaces[name] = template;
        }

        return namespaces;
    }

    private static List<Template> Closure(Template root, Dictionary<Template, List<Template>> direct)
    {
        var reached = new List<Template> { root };
        var seen = new HashSet<Template> { root };
        for (var i = 0; i < reached.Count; i++)
            reached.AddRange(direct[reached[i]].Where(seen.Add));
        return reached;
    }

    private static Dictionary<Template, int> HistoryDepths(TemplateSet set)
    {
        var depths = set.All.ToDictionary(template => template, _ => 0);
        foreach (var template in set.All)
        {
            foreach (var use in set.ModelsOf(template)
                .Append(template)
                .SelectMany(user => user.Streams)
                .Where(use => use.Offset is > 0 and <= Limits.HistoryDepth))
            {
                foreach (var target in use.Source is null ? [template] : set.Reached(use))
                    depths[target] = Math.Max(depths[target], (int)use.Offset);
            }
        }

        return depths;
    }

    private static IEnumerable<string> NamesUsedBy(IEnumerable<Template> users, Template template)
    {
        var expressions = users.Where(user => user != template)
            .SelectMany(user => user.Members)
            .Select(member => member.Expression?.Syntax)
            .OfType<SyntaxNode>();
        var words = new HashSet<string>(
            from node in expressions.SelectMany(expression => expression.DescendantsAndSelf())
            let word = node switch { NameSyntax name => name.Name, MemberSyntax member => member.DottedName ?? member.Member.Name, _ => (node as LiteralSyntax)?.Value as string }
            where word is { Length: <= 2 * Limits.NameLength }
            from start in Enumerable.Range(0, word.Length)
            where start == 0 || word[start - 1] == '.'
            select word.Substring(start));
        return words.Count == 0
            ? []
            : template.Members.Where(member => member.Publish?.Value == false && words.Contains(member.Name)).Select(member => member.Name);
    }

    private static DiagnosticBag Check(Template template, Template rival, TemplateSet set, Dictionary<string, Template?> namespaces)
    {
        var diagnostics = new DiagnosticBag();
        if (namespaces.TryGetValue(template.FullTypeName, out var inhabitant))
            diagnostics.Report(
                template.Main.Name.Span,
                Messages.TypeIsNamespace(template.FullTypeName, inhabitant?.Main.File.Path ?? "PointMap's own code"));
        if (rival != template)
            diagnostics.Report(template.Main.Name.Span, Messages.TypeTwice(template.FullTypeName, rival.Main.File.Path));
        foreach (var model in template.Main.Implements.Where(model => set.Find(model.Value, template, onlyModels: true) is null))
            diagnostics.Report(model.Span, Missing(model.Value, "model", set.All.Where(other => other.IsModel), set));
        foreach (var child in template.Main.Children.Where(child => set.Find(child.Template.Value, template) is null))
            diagnostics.Report(child.Template.Span, Missing(child.Template.Value, "device or model", set.All, set));
        return diagnostics;
    }

    private static Message Missing(string name, string what, IEnumerable<Template> candidates, TemplateSet set) => set.Named(name).Count() switch
    {
        0 => Messages.UnknownTemplate(what, name, Wording.Respell(name, candidates.Select(template => template.Name))),
        1 => Messages.DeviceAsModel(name),
        _ => Messages.AmbiguousTemplate(name),
    };
}
