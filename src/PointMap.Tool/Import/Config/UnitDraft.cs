using PointMap.Compiler.Text;

namespace PointMap.Tool.Import.Config;

/// <summary>The template of one unit id, to which a configuration's entries add their points.</summary>
/// <param name="draft">What is written.</param>
/// <param name="entryNames">The names of all the entries, which no helper point may take.</param>
internal sealed class UnitDraft(TemplateDraft draft, IEnumerable<string> entryNames)
{
    private const int MostNamesInNote = 5;
    private const int LongestName = 150;

    /// <summary>The names that are kept for entries which have yet to be added.</summary>
    private readonly HashSet<string> _unclaimed = [.. entryNames.Select(PointName)];
    private readonly NameSet _names = new(entryNames.Select(PointName));
    private readonly HashSet<(string Table, int Address, int Size)> _read = [];
    private readonly OrderedDictionary<(string Message, bool IsWarning), List<string>> _remarks = [];

    /// <summary>The remarks of the entry that is being added, which count only if it is carried over.</summary>
    private readonly List<(string Message, bool IsWarning)> _pending = [];

    /// <summary>The template's <c>modbus</c> keys. Both programs count addresses from zero, also those that look like 40001.</summary>
    public List<(string Key, string Value)> Modbus { get; } = [("addressing", "zero")];

    /// <summary>Why entries were left out.</summary>
    public List<string> Mistakes { get; } = [];

    public TemplateDraft Draft => draft;

    public static string PointName(string text) => NameSet.Identifier(text.Length > LongestName ? text[..LongestName] : text, "Point");

    /// <summary>Has an entry's points added under a free name. If they cannot be, the entry stays as a comment.</summary>
    public void AddEntry(string wantedName, ConfigNode node, Action<string, ConfigSection> addPoints)
    {
        var wanted = PointName(wantedName);
        var name = _unclaimed.Remove(wanted) ? wanted : _names.Take(wanted);
        var first = draft.Points.Count;
        _pending.Clear();
        try
        {
            var section = new ConfigSection(node);
            addPoints(name, section);
            foreach (var doubt in section.Doubts)
                draft.Warn($"'{name}': {doubt}");
            if (name != wanted)
                Note("The name was taken, so it has a number.");
            foreach (var remark in _pending.Distinct())
            {
                _remarks.TryAdd(remark, []);
                _remarks[remark].Add(name);
            }
        }
        catch (ConfigMistake mistake)
        {
            draft.Points.RemoveRange(first, draft.Points.Count - first);
            LeaveOut(name, node, mistake.Message);
        }
    }

    /// <summary>A free name for a further point of an entry.</summary>
    public string Name(string owner, string role) => _names.Take($"{owner}_{role}");

    public DraftEntry Add(string name)
    {
        if (draft.Points.Count >= Limits.Members)
            throw new CommandException($"{draft.FileName} would have more points than the limit of {Limits.Members}.");
        draft.Points.Add(new DraftEntry(name));
        return draft.Points[^1];
    }

    /// <summary>Adds a point that is polled.</summary>
    public DraftEntry AddRead(string name, WireValue wire)
    {
        var entry = wire.Describe(Add(name));

        // Entries may share a whole value. One that reaches into another is more likely a slip, and keeps its warning.
        var isNew = _read.Add((wire.Table, wire.Address, wire.Span));
        var isPart = wire.Bit is not null || wire.IsHighByte is not null;
        return entry.With("nowarn", isNew || isPart ? null : "PMAP101");
    }

    /// <summary>Tells of a choice that was made for the entry. All entries with the same message share one note.</summary>
    public void Note(string message) => _pending.Add((message, false));

    /// <summary>The same, for something that may give another value than the user means.</summary>
    public void Warn(string message) => _pending.Add((message, true));

    public TemplateDraft Finish()
    {
        draft.Settings.Add(("modbus", Yaml.Mapping(Modbus)));
        foreach (var ((message, isWarning), names) in _remarks)
        {
            var shown = isWarning ? names : names.Take(MostNamesInNote).ToList();
            var more = shown.Count < names.Count ? $" and {names.Count - shown.Count} more" : "";
            Action<string> tell = isWarning ? draft.Warn : draft.Note;
            tell($"{string.Join(", ", shown.Select(name => $"'{name}'"))}{more}: {message}");
        }

        return draft;
    }

    private void LeaveOut(string name, ConfigNode node, string reason)
    {
        var entry = Add(name);
        foreach (var (key, value) in (node as ConfigMap)?.Members ?? [])
            entry.With(Yaml.Scalar(key), ConfigSection.Quote(value, depth: 2));
        draft.LeaveOut(entry, reason);
        Mistakes.Add(reason);
    }
}
