using System.Globalization;

namespace PointMap.Tool.Import.SiteWise;

/// <summary>Writes one asset model into a template.</summary>
internal sealed class AssetTemplate(AssetModel model, IReadOnlyList<AssetModel> models)
{
    private readonly TemplateDraft _draft =
        new(model.TemplateName, $"Imported from the SiteWise asset model '{model.Name}'. {model.Description}")
        {
            Name = model.TemplateName,
            IsModel = model.IsInterface,
        };

    public static List<TemplateDraft> WriteAll(IReadOnlyList<AssetModel> models)
    {
        // File names must differ on a file system that ignores case.
        var names = new NameSet(comparer: StringComparer.OrdinalIgnoreCase);
        foreach (var model in models)
        {
            model.TemplateName = names.Take(NameSet.ClassName(model.Name, "Asset"));
            NameMembers(model);
        }

        return [.. models.Select(model => new AssetTemplate(model, models).Write())];
    }

    /// <summary>A formula can name only identifiers. Those that are one already go first, so that they keep their names.</summary>
    private static void NameMembers(AssetModel model)
    {
        var names = new NameSet();
        var properties = model.Properties.Select(property => (Member: (Identified)property, Name: property.FullName));
        var groups = model.Hierarchies.Select(group => (Member: (Identified)group, group.Name));
        foreach (var (member, name) in properties.Concat(groups).OrderBy(entry => NameSet.Identifier(entry.Name, "") != entry.Name))
        {
            var wanted = NameSet.Identifier(name, "Property");
            var isOperator = FormulaText.Operators.Contains(wanted, StringComparer.OrdinalIgnoreCase);
            member.TemplateName = names.Take(isOperator ? $"{wanted}_" : wanted);
        }
    }

    private static string Describe(AssetModel model) => $"{model.TemplateName} from {Path.GetFileName(model.Origin.File)}";

    private static string? TypeOf(AssetProperty property) => property.DataType switch
    {
        "DOUBLE" => "float64",
        "INTEGER" => "int32",
        "BOOLEAN" => "bool",
        "STRING" or "STRUCT" => "string",
        _ => null,
    };

    private TemplateDraft Write()
    {
        ReportNamesake();
        AddChildren();
        foreach (var property in model.Properties)
            Add(property);
        var renamed = model.Properties
            .Where(property => property.TemplateName != property.FullName)
            .Select(property => $"'{property.FullName}' is {property.TemplateName}")
            .ToList();
        if (renamed.Count > 0)
            _draft.Note($"Renamed, so that formulas can name them: {string.Join(", ", renamed)}.");
        foreach (var composite in model.MissingComposites)
            _draft.Warn($"The composite model '{composite}' is left out: the input does not hold its properties.");
        foreach (var alarm in model.Alarms)
            _draft.Warn($"The alarm '{alarm}' keeps its properties, but nothing raises it.");
        if (model.OtherMembers.Any())
            _draft.Note($"Left out, because a template has no use for them: {string.Join(", ", model.OtherMembers)}.");
        return _draft;
    }

    private void AddChildren()
    {
        var children = new List<(string, string)>();
        foreach (var hierarchy in model.Hierarchies)
        {
            var candidates = ChildModelsOf(hierarchy);
            if (candidates is not [var child, ..])
            {
                _draft.Warn($"The hierarchy '{hierarchy.Name}' is left out: its model '{hierarchy.ChildModel}' is not in the input. "
                    + "Import them together.");
                continue;
            }

            children.Add((Yaml.Scalar(hierarchy.TemplateName), Yaml.Scalar(child.TemplateName)));
            if (candidates.Count > 1)
            {
                var others = string.Join(" or ", candidates.Skip(1).Select(Describe));
                _draft.Warn($"The model '{hierarchy.ChildModel}' is defined more than once. The hierarchy '{hierarchy.Name}' takes "
                    + $"{Describe(child)}, and not {others}. If that is wrong, import only the one that is meant.");
            }
        }

        if (children.Count > 0)
            _draft.Settings.Add(("children", Yaml.Mapping(children)));
    }

    /// <summary>The models that a hierarchy may mean, the nearest first: a file is consistent in itself, and two need not be.</summary>
    private List<AssetModel> ChildModelsOf(AssetHierarchy? hierarchy) =>
    [
        .. Identified.FindAll(models, hierarchy?.ChildModel)
            .OrderBy(child => child.Origin != model.Origin)
            .ThenBy(child => child.Origin.File != model.Origin.File),
    ];

    private void ReportNamesake()
    {
        var first = models.First(other => other.Name == model.Name);
        if (first != model)
            _draft.Warn($"The asset model '{model.Name}' is defined more than once. This is {Describe(model)}, beside {Describe(first)}.");
    }

    private void Add(AssetProperty property)
    {
        var isComputed = property.Kind is PropertyKind.Transform or PropertyKind.Metric;
        var isTypeImplied = isComputed && property.DataType == "DOUBLE";
        var entry = new DraftEntry(property.TemplateName).With("type", isTypeImplied ? null : TypeOf(property));
        var section = property.Kind switch
        {
            PropertyKind.Attribute => _draft.Attributes,
            PropertyKind.Metric => _draft.Metrics,
            _ => _draft.Points,
        };
        section.Add(entry);

        var obstacles = new List<string>();
        if (property.Kind == PropertyKind.Attribute)
            entry.With("default", DefaultOf(property));
        if (property.Kind == PropertyKind.Metric && string.IsNullOrWhiteSpace(property.Interval))
            obstacles.Add("it has no window.");
        entry.WithText("window", property.Interval).WithText("windowOffset", property.Offset);
        if (isComputed)
            entry.WithText("formula", FormulaOf(property, obstacles));
        entry.WithText("unit", property.Unit);
        entry.WithText("description", property.TemplateName == property.FullName ? null : property.FullName);

        if (property.DataType == "STRUCT")
            _draft.Warn($"'{entry.Name}' is a STRUCT. A template has none, so it holds the JSON as text.");
        if (TypeOf(property) is null)
            _draft.LeaveOut(entry, $"its dataType '{property.DataType}' is not known.");
        else if (obstacles.Count > 0)
            _draft.GiveUp(entry, obstacles[0]);
    }

    private string? DefaultOf(AssetProperty property)
    {
        if (property.Default is not { } given)
            return null;
        var text = given.IsObject ? null : given.Text;
        var yaml = property.DataType switch
        {
            "DOUBLE" when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var real) =>
                double.IsFinite(real) ? Yaml.Number(real) : null,
            "INTEGER" when int.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var whole) => Yaml.Number(whole),
            "BOOLEAN" when bool.TryParse(text, out var truth) => truth ? "true" : "false",
            "DOUBLE" or "INTEGER" or "BOOLEAN" => null,
            _ => text is null ? null : Yaml.Scalar(text),
        };
        if (yaml is null && text != "")
        {
            var written = text ?? Identified.TextOf(given);
            _draft.Warn($"'{property.TemplateName}' has no default: '{written}' is not a value of the type {property.DataType}.");
        }

        return yaml;
    }

    private string FormulaOf(AssetProperty property, List<string> obstacles)
    {
        if (string.IsNullOrWhiteSpace(property.Expression))
            obstacles.Add("it has no expression.");
        var variables = property.Variables.ToLookup(variable => variable.Name);
        return FormulaText.Rename(property.Expression ?? "", word =>
        {
            if (variables[word].FirstOrDefault() is not { } variable)
                return Unhidden(word);
            if (PointFor(variable, property) is { } point)
                return point;
            var place = variable.Hierarchy is null ? "" : $" in '{variable.Hierarchy}'";
            obstacles.Add($"its variable '{word}' stands for '{variable.Property}'{place}, which is not in the input.");
            return word;
        });
    }

    private string? PointFor(FormulaVariable variable, AssetProperty user)
    {
        var hierarchy = Identified.Find(model.Hierarchies, variable.Hierarchy);
        var owner = variable.Hierarchy is null ? model : ChildModelsOf(hierarchy).FirstOrDefault();

        // A name is looked up where its path leads, or else beside the formula first.
        var composite = variable.Composite ?? (hierarchy is null ? user.Composite : null);
        var candidates = owner?.Properties.OrderBy(candidate => candidate.Composite != composite).ToArray() ?? [];
        if (Identified.Find(candidates, variable.Property) is not { } property)
            return null;
        return hierarchy is null ? property.TemplateName : $"{hierarchy.TemplateName}.{property.TemplateName}";
    }

    /// <summary>A constant under a spelling that no point of the template hides.</summary>
    private string Unhidden(string word)
    {
        if (!FormulaText.Constants.Contains(word, StringComparer.OrdinalIgnoreCase) || !IsPoint(word))
            return word;
        return word.ToUpperInvariant() switch
        {
            "PI" => Yaml.Number(Math.PI),
            "E" => Yaml.Number(Math.E),
            "TRUE" => "1",
            "FALSE" => "0",
            _ => "if(0, 0)",
        };

        bool IsPoint(string name) => model.Properties.Any(property => property.TemplateName == name);
    }
}
