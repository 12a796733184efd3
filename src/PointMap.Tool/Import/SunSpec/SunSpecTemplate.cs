namespace PointMap.Tool.Import.SunSpec;

/// <summary>Writes a chain of models into a template.</summary>
internal sealed class SunSpecTemplate(TemplateDraft draft)
{
    private const string LayoutCheck = "LayoutMatches";

    /// <summary>A SunSpec map has no holes, so a request may span pads and points that are left out.</summary>
    private const string MaxGap = "8";

    private readonly NameSet _names = new([LayoutCheck]);
    private readonly List<string> _headerTests = [];

    public void Add(IReadOnlyList<ModelLayout> models)
    {
        draft.Settings.Add(("modbus", Yaml.Mapping([("addressing", "zero"), ("maxGap", MaxGap)])));
        var occurrences = new Dictionary<int, int>();
        foreach (var layout in models)
        {
            var occurrence = occurrences[layout.Model.Id] = occurrences.GetValueOrDefault(layout.Model.Id) + 1;
            var prefix = occurrence == 1 ? $"M{layout.Model.Id}_" : $"M{layout.Model.Id}_{occurrence}_";
            AddHeader(layout, prefix);
            if (layout.Misfit is { } misfit)
                draft.Warn(misfit);
            AddBody(layout, prefix);
            ReportShape(layout);
        }

        var check = new DraftEntry(LayoutCheck)
        {
            Heading = "False if the models are not at these addresses, and so the values above are wrong.",
        };
        draft.Points.Add(check.WithText("rule", $"COALESCE({string.Join(" AND ", _headerTests)}, FALSE)"));
    }

    private void AddHeader(ModelLayout layout, string prefix)
    {
        // A header is read with the point after it, and so costs no request of its own.
        var isReadOnce = layout.Points.ElementAtOrDefault(SunSpecModel.HeaderLength)?.Point.IsReadOnce ?? true;
        var id = _names.Take($"{prefix}ID");
        var length = _names.Take($"{prefix}L");
        draft.Points.Add(Constant(id, layout.Address, layout.Model.Id));
        draft.Points[^1].Heading = $"Model {layout.Model.Id}: {layout.Model.Group.Label ?? layout.Model.Group.Name}";
        draft.Points.Add(Constant(length, layout.Address + 1, layout.Length));
        _headerTests.Add($"({id} = {layout.Model.Id} AND {length} = {layout.Length})");

        // The range makes a simulated device hold the right number.
        DraftEntry Constant(string name, int address, int value) => new DraftEntry(name)
            .With("holding", Yaml.Number(address))
            .With("type", "uint16")
            .With("min", Yaml.Number(value))
            .With("max", Yaml.Number(value))
            .With("every", isReadOnce ? "once" : null)
            .With("publish", "false");
    }

    private void AddBody(ModelLayout layout, string prefix)
    {
        var body = layout.Points.Skip(SunSpecModel.HeaderLength).Where(placed => !placed.Point.IsPad).ToLookup(layout.Holds);
        if (body[false].Any())
        {
            var missing = string.Join(", ", body[false].Select(placed => placed.Name));
            draft.Warn($"{layout.Title} has the length {layout.Length}, so these points are left out: {missing}.");
        }

        // One clash renames the whole model, so that its names are alike and earlier models keep theirs.
        var clash = body[true].FirstOrDefault(placed => _names.Has(placed.Name));
        if (clash is not null)
            draft.Note($"{layout.Title} shares the name '{clash.Name}' with an earlier one, so its points start with '{prefix}'.");
        var names = body[true].ToDictionary(placed => placed, placed => _names.Take((clash is null ? "" : prefix) + placed.Name));
        draft.Points.AddRange(body[true].Select(new ModelEntries(names, draft).For));
    }

    private void ReportShape(ModelLayout layout)
    {
        foreach (var group in layout.Uncounted)
        {
            draft.Warn($"{layout.Title}: the group '{group.Name}' is taken to occur once. If it does not, all later addresses are wrong. "
                + $"Give --count {group.Name}=N, or --tcp.");
        }

        if (layout.Surplus > 0)
            draft.Warn($"{layout.Title} has {layout.Surplus} more registers than its definition. They are left out.");

        var together = layout.Points
            .Where(placed => placed.Point.IsWritable && placed.Scope.Group.IsSync)
            .Select(placed => placed.Scope.Group.Name)
            .Distinct()
            .ToList();
        if (together.Count > 0)
        {
            draft.Note($"{layout.Title} asks that each of these groups be written in one request, which a template cannot demand: "
                + $"{string.Join(", ", together)}.");
        }
    }
}
