using System.Text.RegularExpressions;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace PointMap.Tool.Import.Config;

/// <summary>Reads YAML 1.1 as Python does. A value with a tag of its own, such as <c>!secret</c>, is a reference.</summary>
internal sealed partial class YamlConfig
{
    private const int DeepestNesting = 64;

    private readonly ConfigFile _file;
    private readonly Parser _parser;
    private readonly Dictionary<string, ConfigNode> _anchors = [];

    private YamlConfig(ConfigFile file)
    {
        _file = file;
        _parser = new Parser(new StringReader(file.Text));
    }

    /// <summary>The file's documents.</summary>
    public static List<ConfigNode> Read(ConfigFile file)
    {
        var reader = new YamlConfig(file);
        try
        {
            return reader.ReadDocuments();
        }
        catch (YamlException e)
        {
            throw new CommandException($"{file.PlaceOf(e.Start.Line)} is not valid YAML. {e.Message}");
        }
        catch (InvalidOperationException)
        {
            // The scanner fails like this on some brackets that are never closed.
            throw new CommandException($"{file.PlaceOf(reader._parser.Current?.End.Line ?? 1)}: what follows is not valid YAML.");
        }
    }

    private static ConfigNode ScalarOf(Scalar scalar, string place)
    {
        if (scalar.Style != ScalarStyle.Plain)
            return new ConfigScalar(place, scalar.Value);
        if (scalar.Value is "" or "~" or "null" or "Null" or "NULL")
            return new ConfigNull(place);
        return new ConfigScalar(place, scalar.Value, DigitsOf(scalar.Value));
    }

    private static string? DigitsOf(string text)
    {
        if (Number().Match(text.Replace("_", "")) is not { Success: true } match || text.StartsWith('_'))
            return null;
        var sign = text.StartsWith('-') ? "-" : "";
        foreach (var (group, radix) in new[] { ("hex", 16), ("binary", 2), ("octal", 8) })
        {
            if (match.Groups[group] is { Success: true } digits)
                return sign + Yaml.Number(Convert.ToUInt64(digits.Value, radix));
        }

        return sign + match.Groups["decimal"].Value;
    }

    [GeneratedRegex(@"\A[-+]?(?:0x(?<hex>[0-9a-fA-F]{1,16})|0b(?<binary>[01]{1,64})"
        + @"|0(?<octal>[0-7]{1,21})|(?<decimal>[0-9]+(?:\.[0-9]+)?))\z")]
    private static partial Regex Number();

    private List<ConfigNode> ReadDocuments()
    {
        var documents = new List<ConfigNode>();
        _parser.Consume<StreamStart>();
        while (_parser.TryConsume<DocumentStart>(out _))
        {
            documents.Add(ReadNode(depth: 0));
            _parser.Consume<DocumentEnd>();
        }

        return documents;
    }

    private ConfigNode ReadNode(int depth)
    {
        // A piece that is meant to be pasted into another file may use that file's anchors.
        if (_parser.TryConsume<AnchorAlias>(out var alias))
            return _anchors.GetValueOrDefault(alias.Value.Value) ?? new ConfigReference(PlaceOf(alias), "*", alias.Value.Value);

        var start = _parser.Consume<NodeEvent>();
        var place = PlaceOf(start);
        if (depth > DeepestNesting)
            throw new CommandException($"{place} is nested more than {DeepestNesting} levels deep.");
        var node = start switch
        {
            Scalar scalar => ScalarOf(scalar, place),
            SequenceStart => ReadList(place, depth),
            _ => ReadMap(place, depth),
        };
        if (start.Tag is { IsEmpty: false, IsLocal: true, IsNonSpecific: false, Value: var tag })
            node = ReferenceOf(tag, (start as Scalar)?.Value ?? "", place);
        if (!start.Anchor.IsEmpty)
            _anchors[start.Anchor.Value] = node;
        return node;
    }

    /// <summary>What follows an environment variable's name is its default, which may be a secret.</summary>
    private static ConfigReference ReferenceOf(string tag, string text, string place) =>
        new(place, tag, tag == "!env_var" ? text.Split(' ')[0] : text);

    private ConfigList ReadList(string place, int depth)
    {
        var items = new List<ConfigNode>();
        while (!_parser.TryConsume<SequenceEnd>(out _))
            items.Add(ReadNode(depth + 1));
        return new ConfigList(place, items);
    }

    private ConfigMap ReadMap(string place, int depth)
    {
        var map = new ConfigMap(place);
        var merged = new List<ConfigNode>();
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            var key = (ReadNode(depth + 1) as ConfigScalar)?.Text ?? "?";
            var value = ReadNode(depth + 1);
            if (key == "<<")
            {
                merged.AddRange(value.AsList());
                continue;
            }

            if (map.Members.ContainsKey(key))
                map.RepeatedKeys.Add(key);
            map.Members[key] = value;
        }

        foreach (var source in merged)
        {
            if (source is not ConfigMap other)
                throw new CommandException($"{source.Place}: '<<' must name a mapping of the same file. Put its keys in its place.");
            foreach (var (key, value) in other.Members)
                map.Members.TryAdd(key, value);
        }

        return map;
    }

    private string PlaceOf(ParsingEvent start) => _file.PlaceOf(start.Start.Line);
}
