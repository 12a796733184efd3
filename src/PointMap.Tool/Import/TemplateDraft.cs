namespace PointMap.Tool.Import;

/// <summary>A template that is being written, with what the user should know about it.</summary>
/// <param name="defaultName">The name of its file in a folder, unless it gets a <see cref="Name"/>.</param>
/// <param name="title">The comment that opens it.</param>
internal sealed class TemplateDraft(string defaultName, string title)
{
    private readonly List<string> _notes = [];

    /// <summary>The class's name. Without one, the template takes its file's.</summary>
    public string? Name { get; set; }

    public bool IsModel { get; init; }

    public string FileName => $"{Name ?? defaultName}.{Kind}.yaml";

    /// <summary>Top-level keys, with values that are YAML already.</summary>
    public List<(string Key, string Value)> Settings { get; } = [];

    public List<DraftEntry> Attributes { get; } = [];

    public List<DraftEntry> Points { get; } = [];

    public List<DraftEntry> Metrics { get; } = [];

    public int EntryCount => Attributes.Concat(Points).Concat(Metrics).Count(entry => !entry.IsLeftOut);

    public IEnumerable<string> Notes => _notes.Distinct();

    public string Text => string.Concat(Lines().Select(line => line.Text + "\n"));

    private string Kind => IsModel ? "model" : "device";

    /// <summary>Tells of a choice that the import made.</summary>
    public void Note(string message) => _notes.Add($"note: {message}");

    /// <summary>Tells of something that is lost, or that may give other values than the original.</summary>
    public void Warn(string message) => _notes.Add($"warning: {message}");

    public void LeaveOut(DraftEntry entry, string reason)
    {
        entry.IsLeftOut = true;
        Warn($"'{entry.Name}' is left out: {reason}");
    }

    /// <summary>Keeps a point's expression as a comment, and a metric's whole entry.</summary>
    public void GiveUp(DraftEntry entry, string reason)
    {
        if (!entry.HasExpression || !Points.Contains(entry))
        {
            LeaveOut(entry, reason);
            return;
        }

        entry.IsLeftOut = true;
        Points.Insert(Points.IndexOf(entry) + 1, entry.WithoutExpression());
        Warn($"'{entry.Name}' is not computed, so the application must set it: {reason}");
    }

    /// <summary>The file's lines. An entry takes exactly one, so a diagnostic's line identifies it.</summary>
    public IEnumerable<(string Text, DraftEntry? Entry)> Lines()
    {
        foreach (var comment in Notes.Prepend(title))
            yield return (Yaml.Comment(comment), null);
        if (Name is not null)
            yield return ($"{Kind}: {Yaml.Scalar(Name)}", null);
        foreach (var (key, value) in Settings)
            yield return ($"{key}: {value}", null);
        foreach (var (section, entries) in new[] { ("attributes", Attributes), ("points", Points), ("metrics", Metrics) })
        {
            if (entries.Count > 0 || entries == Points)
                yield return (entries.Exists(entry => !entry.IsLeftOut) ? $"{section}:" : $"{section}: {{}}", null);
            foreach (var entry in entries)
            {
                if (entry.Heading is { } heading)
                    yield return ($"  {Yaml.Comment(heading)}", null);
                yield return entry.IsLeftOut ? ($"  # {entry}", null) : ($"  {entry}", entry);
            }
        }
    }
}
