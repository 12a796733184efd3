namespace PointMap.Tool.Import.Config;

/// <summary>The templates of one import, with names that differ.</summary>
/// <param name="program">Whose configuration it is.</param>
internal sealed class UnitDrafts(string program)
{
    private readonly NameSet _names = new(comparer: StringComparer.OrdinalIgnoreCase);
    private readonly List<UnitDraft> _units = [];

    /// <summary>Starts a template.</summary>
    /// <param name="connection">The name of the hub or plugin.</param>
    /// <param name="id">Its unit id.</param>
    /// <param name="hasSiblings">Whether the connection has other unit ids.</param>
    /// <param name="entryNames">The names of the entries that will be added.</param>
    public UnitDraft Start(string connection, UnitId id, bool hasSiblings, IEnumerable<string> entryNames)
    {
        var name = NameSet.ClassName(connection, "Device");
        if (hasSiblings)
            name = $"{name}_{NameSet.ClassName(id.Suffix, "Unit")}";
        var draft = new TemplateDraft(_names.Take(name), $"Imported from {program}: '{connection}', unit id {id.Text}.");
        _units.Add(new UnitDraft(draft, entryNames));
        return _units[^1];
    }

    /// <summary>Finishes the templates.</summary>
    /// <param name="ifEmpty">The error for an input without entries.</param>
    /// <param name="warnings">What concerns the input as a whole.</param>
    public List<TemplateDraft> Finish(string ifEmpty, List<string> warnings)
    {
        if (_units.TrueForAll(unit => unit.Draft.EntryCount == 0))
        {
            var mistake = _units.SelectMany(unit => unit.Mistakes).FirstOrDefault();
            var summary = mistake is null ? ifEmpty : $"Nothing can be carried over. {mistake}";
            throw new CommandException(string.Join(' ', warnings.Prepend(summary)));
        }

        warnings.ForEach(_units[0].Draft.Warn);
        return _units.ConvertAll(unit => unit.Finish());
    }
}
