namespace PointMap.Tool.Import;

/// <summary>An attribute, point or metric of a template that is being written.</summary>
internal sealed class DraftEntry(string name)
{
    private static readonly string[] Languages = ["map", "rule", "spel", "formula"];

    private readonly List<(string Key, string Value)> _keys = [];
    private string? _original;

    public string Name { get; } = name;

    /// <summary>A comment for the line above.</summary>
    public string? Heading { get; set; }

    /// <summary>A comment for the end of its line.</summary>
    public string? Remark { get; set; }

    /// <summary>Whether the entry is written only as a comment.</summary>
    public bool IsLeftOut { get; set; }

    /// <summary>Another spelling of the expression, to try if it does not compile.</summary>
    public string? Alternative { get; set; }

    public bool HasExpression => _keys.Exists(pair => Languages.Contains(pair.Key));

    /// <summary>Adds a key whose value is YAML already, unless it is null.</summary>
    public DraftEntry With(string key, string? yaml)
    {
        if (yaml is not null)
            _keys.Add((key, yaml));
        return this;
    }

    /// <summary>Adds a key whose value is text, unless it is blank.</summary>
    public DraftEntry WithText(string key, string? text) => With(key, string.IsNullOrWhiteSpace(text) ? null : Yaml.Scalar(text.Trim()));

    /// <summary>Switches to the <see cref="Alternative"/> and, the next time, back. False when both were tried.</summary>
    public bool TryNextExpression()
    {
        if (Alternative is null)
            return false;
        var at = _keys.FindIndex(pair => Languages.Contains(pair.Key));
        var (language, expression) = _keys[at];
        _keys[at] = (language, _original ?? Yaml.Scalar(Alternative));
        _original = _original is null ? expression : null;
        return _original is not null;
    }

    /// <summary>The same point for the application to set, so that what depends on it still compiles.</summary>
    public DraftEntry WithoutExpression()
    {
        var point = new DraftEntry(Name).With("type", _keys.Exists(pair => pair.Key == "type") ? null : "float64");
        point._keys.AddRange(_keys.Where(pair => !Languages.Contains(pair.Key) && pair.Key is not ("scale" or "decimals")));
        return point;
    }

    public override string ToString()
    {
        var entry = $"{Yaml.Scalar(Name)}: {Yaml.Mapping(_keys)}";
        return Remark is null ? entry : $"{entry} {Yaml.Comment(Remark)}";
    }
}
