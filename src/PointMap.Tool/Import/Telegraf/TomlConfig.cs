using System.Text;
using System.Text.RegularExpressions;
using PointMap.Tool.Import.Config;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace PointMap.Tool.Import.Telegraf;

/// <summary>
/// Reads the <c>inputs.modbus</c> tables of Telegraf's TOML. The other tables are never parsed, so their secrets cannot reach a message.
/// Environment variables are not looked up: each becomes a reference.
/// </summary>
internal sealed partial class TomlConfig
{
    private const string VariablePattern = @"\$\{(?<variable>\w+)[^}\n]*\}|\$(?<variable>[A-Za-z_]\w*)";

    private readonly ConfigFile _file;
    private readonly bool _isEmbedded;

    private TomlConfig(ConfigFile file, bool isEmbedded)
    {
        _file = file;
        _isEmbedded = isEmbedded;
    }

    /// <summary>The plugins in a TOML file, or in the texts of a YAML file such as an InfluxDB template.</summary>
    public static List<ConfigNode> ReadPlugins(ConfigFile file, List<string> warnings)
    {
        var isYaml = Path.GetExtension(file.Name) is ".yml" or ".yaml" || YamlManifest().IsMatch(file.Text);
        var seen = new HashSet<object>(ReferenceEqualityComparer.Instance);
        var texts = isYaml ? YamlConfig.Read(file).SelectMany(document => Texts(document, seen)) : [file.Text];
        var reader = new TomlConfig(file, isYaml);
        return [.. texts.SelectMany(text => reader.Read(text, warnings))];
    }

    /// <summary>The texts that name the plugin. A node that aliases lead to again is skipped.</summary>
    private static IEnumerable<string> Texts(ConfigNode node, HashSet<object> seen) => node switch
    {
        _ when !seen.Add(node) => [],
        ConfigScalar { Text: var text } when text.Contains("inputs.modbus", StringComparison.Ordinal) => [text],
        ConfigList list => list.Items.SelectMany(item => Texts(item, seen)),
        ConfigMap map => map.Members.Values.SelectMany(value => Texts(value, seen)),
        _ => [],
    };

    private IReadOnlyList<ConfigNode> Read(string text, List<string> warnings)
    {
        var document = Parse(KeepModbus(text, warnings));
        var root = new ConfigMap(_file.Name);
        foreach (var table in document.Tables)
        {
            var map = new ConfigMap(PlaceOf(table.Span));
            Put(root, table.Name!, map, isListItem: table is TableArraySyntax);
            foreach (var pair in table.Items)
                Put(map, pair.Key!, NodeOf(pair.Value!), isListItem: false);
        }

        return (root.Members.GetValueOrDefault("inputs") as ConfigMap)?.Members.GetValueOrDefault("modbus")?.AsList() ?? [];
    }

    private DocumentSyntax Parse(string text)
    {
        try
        {
            var document = SyntaxParser.Parse(text, _file.Name, validate: false);
            if (document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error) is { } error)
                throw new CommandException($"{PlaceOf(error.Span)} is not valid TOML. {error.Message}");
            return document;
        }
        catch (TomlException e)
        {
            throw new CommandException($"{_file.Name} is not valid TOML. {e.Message}");
        }
    }

    /// <summary>Empties the lines of other tables, and puts quotes around the variables that stand for a whole value.</summary>
    private string KeepModbus(string text, List<string> warnings)
    {
        var kept = new StringBuilder();
        var isModbus = false;
        foreach (var token in Token().Matches(text).Cast<Match>())
        {
            if (token.Groups["table"] is { Success: true } header)
            {
                var path = header.Value.Split('.').Select(part => part.Trim(' ', '\t', '"', '\'')).ToList();
                isModbus = path is ["inputs", "modbus", ..];
                if (path is ["processors", _, ..])
                    warnings.Add($"{_file.Name} has processors. Whatever they do to the values is left out.");
            }

            if (!isModbus)
                kept.Append('\n', token.Value.Count(c => c == '\n'));
            else if (token.Groups["variable"] is { Success: true } variable)
                kept.Append("\"$").Append(variable.Value).Append('"');
            else
                kept.Append(token.Value);
        }

        return kept.Append('\n').ToString();
    }

    private static void Put(ConfigMap map, KeySyntax key, ConfigNode value, bool isListItem)
    {
        List<string> path = [NameOf(key.Key), .. key.DotKeys.Select(part => NameOf(part.Key))];
        foreach (var name in path[..^1])
        {
            map.Members.TryAdd(name, new ConfigMap(value.Place));
            map = map.Members[name].AsList() is [.., ConfigMap latest] ? latest : throw new ConfigMistake(value, $"'{name}' is no table");
        }

        if (isListItem && map.Members.GetValueOrDefault(path[^1]) is ConfigList list)
            list.Items.Add(value);
        else if (!map.Members.TryAdd(path[^1], isListItem ? new ConfigList(value.Place, [value]) : value))
            throw new ConfigMistake(value, $"'{path[^1]}' is defined twice");
    }

    private static string NameOf(BareKeyOrStringValueSyntax? key) =>
        (key as BareKeySyntax)?.Key?.Text ?? (key as StringValueSyntax)?.Value ?? "";

    private ConfigNode NodeOf(ValueSyntax value)
    {
        var place = PlaceOf(value.Span);
        return value switch
        {
            StringValueSyntax { Value: { } text } => TextOf(text, place),
            IntegerValueSyntax integer => new ConfigScalar(place, Yaml.Number(integer.Value), Yaml.Number(integer.Value)),
            FloatValueSyntax real => new ConfigScalar(place, Yaml.Number(real.Value), Yaml.Number(real.Value)),
            BooleanValueSyntax flag => new ConfigScalar(place, flag.Value ? "true" : "false"),
            ArraySyntax array => new ConfigList(place, [.. array.Items.Select(item => NodeOf(item.Value!))]),
            InlineTableSyntax table => MapOf(table, place),
            _ => new ConfigScalar(place, value.ToString().Trim()),
        };
    }

    /// <summary>A variable's default may be a secret, so only its name is kept.</summary>
    private static ConfigNode TextOf(string text, string place)
    {
        var variable = Variable().Match(text);
        return variable.Success && variable.Length == text.Length
            ? new ConfigReference(place, "$", variable.Groups["variable"].Value)
            : new ConfigScalar(place, Variable().Replace(text, "$$${variable}"));
    }

    private ConfigMap MapOf(InlineTableSyntax table, string place)
    {
        var map = new ConfigMap(place);
        foreach (var pair in table.Items.Select(item => item.KeyValue!))
            Put(map, pair.Key!, NodeOf(pair.Value!), isListItem: false);
        return map;
    }

    private string PlaceOf(SourceSpan span) => _file.PlaceOf(span.Start.Line + 1) + (_isEmbedded ? " of its TOML" : "");

    [GeneratedRegex(VariablePattern)]
    private static partial Regex Variable();

    /// <summary>A table's header, a string, a comment, a variable, a word or any one character.</summary>
    [GeneratedRegex(@"^[ \t]*\[\[?[ \t]*(?<table>[A-Za-z_""'][\w.""' \t-]*)\]\]?(?=[ \t]*(?:#|$))"
        + "|\"\"\"[\\s\\S]*?\"\"\"|'''[\\s\\S]*?'''"
        + @"|""(?:[^""\\\n]|\\.)*""|'[^'\n]*'|#.*|" + VariablePattern + @"|\w+|[\s\S]", RegexOptions.Multiline)]
    private static partial Regex Token();

    [GeneratedRegex(@"^(?:- )?apiVersion:", RegexOptions.Multiline)]
    private static partial Regex YamlManifest();
}
