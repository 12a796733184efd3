namespace PointMap.Tool.Import.Config;

/// <summary>A value in another program's YAML or TOML.</summary>
/// <param name="Place">Its file and line.</param>
internal abstract record ConfigNode(string Place)
{
    /// <summary>A list's items. Any other value stands for a list of itself.</summary>
    public IReadOnlyList<ConfigNode> AsList() => this switch
    {
        ConfigList list => list.Items,
        ConfigNull => [],
        _ => [this],
    };
}

internal sealed record ConfigNull(string Place) : ConfigNode(Place);

/// <summary>Text, a number or a bool.</summary>
/// <param name="Place">Its file and line.</param>
/// <param name="Text">As it was written.</param>
/// <param name="Digits">The same in decimal digits, if it is a number in another base or with separators.</param>
internal sealed record ConfigScalar(string Place, string Text, string? Digits = null) : ConfigNode(Place);

/// <summary>A value that is kept elsewhere: a secret, an environment variable or another file.</summary>
/// <param name="Place">Its file and line.</param>
/// <param name="Tag">What comes before the name, such as <c>!secret</c>.</param>
/// <param name="Name">What it is looked up by.</param>
internal sealed record ConfigReference(string Place, string Tag, string Name) : ConfigNode(Place)
{
    public string Spelling => Tag.StartsWith('!') ? $"{Tag} {Name}".TrimEnd() : Tag + Name;
}

internal sealed record ConfigList(string Place, List<ConfigNode> Items) : ConfigNode(Place);

internal sealed record ConfigMap(string Place) : ConfigNode(Place)
{
    public OrderedDictionary<string, ConfigNode> Members { get; } = [];

    /// <summary>The keys that it has more than once. The last counts.</summary>
    public List<string> RepeatedKeys { get; } = [];
}
