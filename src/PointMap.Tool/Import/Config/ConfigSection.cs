using System.Globalization;

namespace PointMap.Tool.Import.Config;

/// <summary>Reads the keys of a mapping by type, and remembers which were asked for, so that none is dropped without a word.</summary>
internal sealed class ConfigSection
{
    private const int LongestQuote = 60;

    private readonly HashSet<string> _asked = [];
    private readonly List<ConfigSection> _children = [];
    private readonly List<string> _octalKeys = [];

    public ConfigSection(ConfigNode node) => Map = node switch
    {
        ConfigMap map => map,
        ConfigNull => new ConfigMap(node.Place),
        ConfigReference reference => throw new ConfigMistake(node, $"it is {reference.Spelling}, whose value the file does not hold"),
        _ => throw new ConfigMistake(node, "keys with values are expected here"),
    };

    public ConfigMap Map { get; }

    /// <summary>What a reader should know of the keys, once all have been asked for.</summary>
    public IEnumerable<string> Doubts
    {
        get
        {
            var unknown = Map.Members.Keys.Where(key => !_asked.Contains(key)).ToList();
            if (unknown.Count > 0)
                yield return $"{Map.Place}: these keys are not known here, and are ignored: {string.Join(", ", unknown)}.";
            foreach (var key in Map.RepeatedKeys)
                yield return $"{Map.Place}: '{key}' is given twice. The last counts.";
            foreach (var key in _octalKeys)
                yield return $"{Map.Place}: '{key}' starts with 0, so YAML reads it as octal, and so does the import.";
            foreach (var doubt in _children.SelectMany(child => child.Doubts))
                yield return doubt;
        }
    }

    /// <summary>A key's value, or null if it has none.</summary>
    public ConfigNode? this[string key]
    {
        get
        {
            _asked.Add(key);
            return Map.Members.GetValueOrDefault(key) is { } value and not ConfigNull ? value : null;
        }
    }

    public bool Has(string key) => Map.Members.ContainsKey(key);

    /// <summary>Accepts keys that do not bear on a value.</summary>
    public void Ignore(params string[] keys) => _asked.UnionWith(keys);

    public ConfigSection? Section(string key)
    {
        Ignore(key);
        if (!Map.Members.TryGetValue(key, out var value))
            return null;
        _children.Add(new ConfigSection(value));
        return _children[^1];
    }

    public string? Text(string key) => this[key] is { } value ? Scalar(key, value).Text : null;

    /// <summary>Text that only describes, so that one which is kept elsewhere can be done without.</summary>
    public string? Label(string key) => (this[key] as ConfigScalar)?.Text;

    public string? Choice(string key, params string[] choices)
    {
        var text = Text(key);
        return text is null || choices.Contains(text) ? text : throw Wrong(key, $"one of {string.Join(", ", choices)}");
    }

    public bool Flag(string key) => Text(key)?.ToUpperInvariant() switch
    {
        null or "FALSE" or "NO" or "OFF" or "DISABLE" or "0" => false,
        "TRUE" or "YES" or "ON" or "ENABLE" or "1" => true,
        _ => throw Wrong(key, "true or false"),
    };

    public double? Number(string key) => this[key] is { } value ? Parse(key, value) ?? throw Wrong(key, "a number") : null;

    public int? Integer(string key, int most = ushort.MaxValue) => this[key] is { } value ? Whole(key, value, most) : null;

    /// <summary>A list of addresses or of registers' values, or a single one.</summary>
    public List<int>? Integers(string key) => this[key]?.AsList().Select(item => Whole(key, item, ushort.MaxValue)).ToList();

    public ConfigMistake Missing(string key) => Mistake($"'{key}' is missing");

    public ConfigMistake Mistake(string reason) => new(Map, reason);

    public ConfigMistake Wrong(string key, string expected) =>
        new(this[key] ?? Map, $"'{key}' must be {expected}, not {Quote(this[key], depth: 1)}");

    /// <summary>A value as YAML on one line. The depth bounds what aliases can unfold to.</summary>
    public static string Quote(ConfigNode? node, int depth) => node switch
    {
        ConfigScalar { Text.Length: > LongestQuote } scalar => Yaml.Scalar(scalar.Text[..LongestQuote] + "…"),
        ConfigScalar scalar => scalar.Digits ?? Yaml.Scalar(scalar.Text),
        ConfigReference reference => Yaml.Scalar(reference.Spelling),
        ConfigList list when depth > 0 => $"[{string.Join(", ", list.Items.Take(LongestQuote).Select(item => Quote(item, 0)))}]",
        ConfigMap map when depth > 0 =>
            Yaml.Mapping(map.Members.Take(LongestQuote).Select(pair => (Yaml.Scalar(pair.Key), Quote(pair.Value, depth - 1)))),
        ConfigList or ConfigMap => "…",
        _ => "null",
    };

    private static ConfigScalar Scalar(string key, ConfigNode value) => value switch
    {
        ConfigScalar scalar => scalar,
        ConfigReference reference =>
            throw new ConfigMistake(value, $"'{key}' is {reference.Spelling}, whose value the file does not hold"),
        _ => throw new ConfigMistake(value, $"'{key}' must be a single value"),
    };

    private double? Parse(string key, ConfigNode value)
    {
        var scalar = Scalar(key, value);
        if (scalar is { Digits: { } digits, Text: ['0', >= '0' and <= '7', ..] } && digits.TrimStart('0') != scalar.Text.TrimStart('0'))
            _octalKeys.Add(key);
        var isNumber = double.TryParse(scalar.Digits ?? scalar.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber && double.IsFinite(number) ? number : null;
    }

    private int Whole(string key, ConfigNode value, int most) =>
        Parse(key, value) is { } number && double.IsInteger(number) && number >= 0 && number <= most
            ? (int)number
            : throw Wrong(key, $"a whole number from 0 to {most}");
}
