namespace PointMap.Tool.Import.SolarNetwork;

/// <summary>
/// Writes one mapping into a template. SolarNetwork runs the entries in order, and a later one may overwrite a property.
/// A point has one source, so each overwritten value becomes a hidden point, which the entries in between read.
/// </summary>
internal sealed class MappingTemplate
{
    private const int MostDecimals = 15;

    /// <summary>Where a bare name is looked for.</summary>
    private static readonly PropertyType[] LookupOrder = [PropertyType.Instantaneous, PropertyType.Accumulating, PropertyType.Status];

    private readonly TemplateDraft _draft;
    private readonly List<MappingProperty> _steps;
    private readonly Dictionary<MappingProperty, SpelText> _expressions;
    private readonly NameSet _names;

    /// <summary>The point that holds each property's value after the steps so far.</summary>
    private readonly Dictionary<(string Name, PropertyType? Type), string> _current = [];

    /// <summary>The point that holds each property's value after the last step.</summary>
    private readonly Dictionary<(string Name, PropertyType? Type), string> _final = [];

    /// <summary>The points for properties that expressions read but no entry before them writes.</summary>
    private readonly Dictionary<string, string> _inputs = [];

    private MappingTemplate(TemplateDraft draft, IEnumerable<MappingProperty> properties)
    {
        _draft = draft;
        _steps = [.. properties.OrderBy(property => property.IsExpression).ThenBy(property => property.Index ?? long.MaxValue)];
        _expressions = _steps.Where(step => step.IsExpression == true).ToDictionary(step => step, step => new SpelText(step.Value));
        _names = new NameSet(
            _steps.Select(step => step.Name).Concat(_expressions.Values.SelectMany(text => text.Uses, (_, use) => use.Name)));

        // Of properties that share a name, the one that a bare name finds keeps it.
        foreach (var namesakes in _steps.Select(step => (step.Name, step.Type))
            .Distinct()
            .OrderBy(key => key.Type)
            .GroupBy(key => key.Name))
        {
            _final[namesakes.First()] = namesakes.Key;
            foreach (var key in namesakes.Skip(1))
            {
                _final[key] = _names.Take($"{key.Name}_{key.Type}");
                draft.Note($"'{key.Name}' has more than one propertyType. The {key.Type} property is named '{_final[key]}'.");
            }
        }
    }

    public static TemplateDraft Write(string defaultName, IReadOnlyList<MappingProperty> properties)
    {
        var draft = new TemplateDraft(defaultName, "Imported from a SolarNetwork datum stream mapping.");
        var template = new MappingTemplate(draft, properties.Where(property => property.Obstacle is null));
        foreach (var step in template._steps)
            template.Add(step);
        foreach (var property in properties)
        {
            if (property.Obstacle is { } obstacle)
                draft.LeaveOut(Describe(new DraftEntry(property.Name), property, property.Value, draft), obstacle);
            if (property.UnknownMembers.Any())
                draft.Warn(
                    $"'{property.Name}': these members are not known, and are left out: {string.Join(", ", property.UnknownMembers)}.");
        }

        return draft;
    }

    private static DraftEntry Typed(string name, MappingProperty property) => new DraftEntry(name)
        .With("type", property.IsNumeric ? "float64" : "string")
        .With("kind", property.Type == PropertyType.Accumulating ? "accumulating" : property.IsNumeric ? null : "status");

    private static DraftEntry Scaled(DraftEntry entry, MappingProperty property) =>
        entry.With("scale", property.Multiplier).With(
            "decimals", property.Decimals is <= MostDecimals and { } decimals ? Yaml.Number(decimals) : null);

    private static DraftEntry Describe(DraftEntry entry, MappingProperty property, string value, TemplateDraft draft)
    {
        draft.Points.Add(Scaled(entry.WithText(property.IsExpression == true ? "spel" : "description", value), property));
        return entry;
    }

    private static string Quoted(string name) => $"\"{name.Replace("\"", "\"\"")}\"";

    private void Add(MappingProperty step)
    {
        var key = (step.Name, step.Type);
        var expression = _expressions.GetValueOrDefault(step)?.Rename(use => PointFor(use, step));
        var earlier = _current.GetValueOrDefault(key) ?? (_final[key] == step.Name ? _inputs.GetValueOrDefault(step.Name) : null);
        var isLast = _steps.FindLast(other => (other.Name, other.Type) == key) == step;
        var name = _current[key] = isLast ? _final[key] : _names.Take($"{step.Name}_before");

        var result = Typed(earlier is null ? name : _names.Take($"{step.Name}_new"), step);
        if (expression is null)
            AddReference(result, step);
        else
            AddExpression(result, step, expression);
        if (earlier is not null)
        {
            // A step without a result leaves the property as it was.
            result.With("publish", "false");
            _draft.Points.Add(Typed(name, step).WithText("rule", $"COALESCE({Quoted(result.Name)}, {Quoted(earlier)})"));
            _draft.Note($"'{step.Name}' is overwritten. Its value before that is the hidden point '{earlier}'.");
        }

        _draft.Points[^1].With("publish", isLast ? null : "false");
        if (step.Type == PropertyType.Tag)
            _draft.Warn($"'{step.Name}' is a tag. A template has none, so it is a text point.");
        if (step.Decimals > MostDecimals)
            _draft.Warn(
                $"'{step.Name}' is not rounded: its scale of {step.Decimals} is more than the {MostDecimals} decimals that a template allows.");
        if (!step.IsNumeric && (step.Json["multiplier"] ?? step.Json["scale"]) is not null)
            _draft.Note($"'{step.Name}' is text, so its multiplier and scale do not apply.");
    }

    private void AddReference(DraftEntry entry, MappingProperty step)
    {
        var input = entry;
        if (step.Multiplier is not null || step.Decimals is not null)
        {
            _draft.Points.Add(input = new DraftEntry(_names.Take($"{step.Name}_raw")).With("type", "float64").With("publish", "false"));
            Scaled(entry.WithText("map", NameSet.Identifier(input.Name, "") == input.Name ? input.Name : Quoted(input.Name)), step);
        }

        input.WithText("description", step.Value);
        _draft.Points.Add(entry);
        _draft.Note($"'{input.Name}' stands for the provider's {step.Value}. Give it an address, or set it from the application.");
    }

    private void AddExpression(DraftEntry entry, MappingProperty step, string expression)
    {
        // SolarNetwork converts a result to the property's type.
        Describe(entry, step, expression, _draft).Alternative = step.IsNumeric ? $"decimal({expression})" : $"({expression})?.toString()";
        if (_expressions[step].HasGroup)
            _draft.Warn(
                $"'{step.Name}' uses group(), which here ranges over all the other numeric points, hidden and later ones too. Check its pattern.");
    }

    private string PointFor(PropertyUse use, MappingProperty step)
    {
        if (Visible(_current, use) is { } known)
            return known;
        if (_inputs.TryGetValue(use.Name, out var input))
            return input;
        if (Visible(_final, use) is { } later && (use.IsEarlier || use.Name != step.Name))
        {
            if (!use.IsEarlier)
                _draft.Warn(
                    $"'{step.Name}' reads '{use.Name}', which has a higher index. SolarNetwork gives it no value there, but PointMap does.");
            return later;
        }

        // The mapping does not say where this property comes from.
        var isOverwritten = Visible(_final, use with { Type = null }) is not null;
        var isText = (isOverwritten && !step.IsNumeric)
            || _expressions.Values.SelectMany(text => text.Uses).Any(other => other.Name == use.Name && other.LooksLikeText);
        var name = _inputs[use.Name] = isOverwritten ? _names.Take($"{use.Name}_before") : use.Name;
        _draft.Points.Add(new DraftEntry(name).With("type", isText ? "string" : "float64").With("publish", isOverwritten ? "false" : null));
        _draft.Note($"No entry gives '{use.Name}', which '{step.Name}' reads. Give '{name}' an address, or set it from the application.");
        return name;
    }

    private static string? Visible(Dictionary<(string Name, PropertyType? Type), string> points, PropertyUse use) =>
        (use.Type is { } only ? [only] : LookupOrder)
            .Select(type => points.GetValueOrDefault((use.Name, type)))
            .FirstOrDefault(point => point is not null);
}
