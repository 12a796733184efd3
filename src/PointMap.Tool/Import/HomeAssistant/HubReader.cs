using PointMap.Tool.Import.Config;

namespace PointMap.Tool.Import.HomeAssistant;

/// <summary>An entity, and the list that it is in, such as <c>sensors</c>.</summary>
internal sealed record Entity(string Kind, ConfigNode Node)
{
    public string Name => ((Node as ConfigMap)?.Members.GetValueOrDefault("name") as ConfigScalar)?.Text ?? "Entity";
}

/// <summary>A connection, with the entities of all its unit ids.</summary>
internal sealed record Hub(string Name, List<Entity> Entities);

/// <summary>Finds the hubs in a configuration, a list of hubs or a list of entities, and follows <c>!include</c> to them.</summary>
/// <param name="terminal">Opens included files.</param>
/// <param name="bareKind">What a bare list of entities holds, if the user said so.</param>
internal sealed class HubReader(Terminal terminal, string? bareKind)
{
    private const int MostEntities = 100_000;
    private const int MostIncludes = 1000;

    private static readonly string[] ConnectionKeys =
    [
        "type", "host", "port", "method", "baudrate", "bytesize", "parity", "stopbits", "timeout", "delay",
        "message_wait_milliseconds", "retries", "retry_on_empty", "close_comm_on_error",
    ];

    private int _entityCount;
    private int _includeCount;

    public List<Hub> Hubs { get; } = [];

    public List<string> Warnings { get; } = [];

    public void Read(ConfigFile file)
    {
        foreach (var document in YamlConfig.Read(file))
        {
            var items = document.AsList();
            if (items.Any(IsHub))
                ReadHubs(document, file);
            else if (items.Any(item => item is ConfigMap map && map.Members.ContainsKey("address")))
                Hubs.Add(new Hub(file.Stem, EntityKinds.Classify(items, bareKind)));
            else if (document is ConfigMap configuration)
                ReadConfiguration(configuration, file);
        }
    }

    /// <summary>Whether it has lists of entities. Those of other integrations come under a <c>platform</c>.</summary>
    private static bool IsHub(ConfigNode node) =>
        node is ConfigMap { Members: var keys } && EntityKinds.All.Any(keys.ContainsKey) && !keys.ContainsKey("platform");

    private void ReadConfiguration(ConfigMap configuration, ConfigFile file)
    {
        foreach (var (key, value) in configuration.Members)
        {
            // A label may follow an integration's name, so that it can occur twice.
            if (key.Split(' ')[0] == "modbus")
                ReadHubs(value, file);
            else if (key == "homeassistant" && value is ConfigMap core && core.Members.TryGetValue("packages", out var packages))
                ReadPackages(packages, file);
            else if (value.AsList().FirstOrDefault(IsOldPlatform) is { } old)
                Warnings.Add($"{old.Place}: 'platform: modbus' is left out. Move its entities into their hub.");
        }

        if (configuration.RepeatedKeys.Contains("modbus"))
            Warnings.Add($"{file.Name} has 'modbus' twice. The last counts.");
    }

    private static bool IsOldPlatform(ConfigNode node) =>
        node is ConfigMap map && map.Members.GetValueOrDefault("platform") is ConfigScalar { Text: "modbus" };

    private void ReadPackages(ConfigNode packages, ConfigFile file)
    {
        var isOneEach = packages is ConfigReference { Tag: "!include_dir_named" };
        foreach (var (node, origin) in Expand(packages, file))
        {
            IEnumerable<ConfigNode> named = node is ConfigMap map && !isOneEach ? map.Members.Values : [node];
            foreach (var (package, packageFile) in named.SelectMany(package => Expand(package, origin)))
            {
                if (package is ConfigMap keys && keys.Members.TryGetValue("modbus", out var hubs))
                    ReadHubs(hubs, packageFile);
            }
        }
    }

    private void ReadHubs(ConfigNode hubs, ConfigFile file)
    {
        foreach (var (node, origin) in Expand(hubs, file))
        {
            var section = new ConfigSection(node);
            var entities = new List<Entity>();
            foreach (var kind in section.Map.Members.Keys.Where(EntityKinds.All.Contains))
            {
                if (section[kind] is { } list)
                    entities.AddRange(Expand(list, origin).Select(item => new Entity(kind, item.Node)));
            }

            _entityCount += entities.Count;
            if (_entityCount > MostEntities)
                throw new ConfigMistake(node, $"the input has more than {MostEntities} entities");
            section.Ignore(ConnectionKeys);
            Hubs.Add(new Hub(section.Label("name") ?? origin.Stem, entities));
            Warnings.AddRange(section.Doubts);
        }
    }

    /// <summary>A list's items, with those of the files that it includes, and the file that each is in.</summary>
    private IEnumerable<(ConfigNode Node, ConfigFile File)> Expand(ConfigNode list, ConfigFile file, int depth = 0)
    {
        foreach (var item in list.AsList())
        {
            if (item is not ConfigReference reference)
            {
                yield return (item, file);
                continue;
            }

            foreach (var path in IncludedBy(reference, file))
            {
                if (++_includeCount > MostIncludes || depth > 16)
                    throw new ConfigMistake(reference, "files include one another in a circle, or too often");
                var included = ConfigFile.Read(path, terminal);
                foreach (var found in YamlConfig.Read(included).SelectMany(document => Expand(document, included, depth + 1)))
                    yield return found;
            }
        }
    }

    private List<string> IncludedBy(ConfigReference reference, ConfigFile file)
    {
        var path = file.Folder is null ? null : Path.Combine(file.Folder, reference.Name);
        if (reference.Tag == "!include" && File.Exists(path) && IsReadable(path))
            return [path];
        if (reference.Tag.StartsWith("!include_dir_", StringComparison.Ordinal) && Directory.Exists(path))
        {
            var everywhere = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 8 };
            return [.. Directory.EnumerateFiles(path, "*.yaml", everywhere).Where(IsReadable).Order(StringComparer.Ordinal)];
        }

        Warnings.Add($"{reference.Place}: {reference.Spelling} is left out, as it names no YAML file that can be read from here.");
        return [];
    }

    private static bool IsReadable(string path) =>
        Path.GetExtension(path) is ".yaml" or ".yml"
        && !Path.GetFileNameWithoutExtension(path).Equals("secrets", StringComparison.OrdinalIgnoreCase);
}
