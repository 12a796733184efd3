using PointMap.Tool.Import.Config;

namespace PointMap.Tool.Import.Telegraf;

/// <summary>A field, with what the tables around it say.</summary>
/// <param name="Plugin">Its <c>inputs.modbus</c>.</param>
/// <param name="Node">Its own keys.</param>
/// <param name="Unit">Its unit id.</param>
/// <param name="Table">Its table, unless the field names it.</param>
/// <param name="Group">Its request or metric. The register style has none.</param>
internal sealed record Field(Plugin Plugin, ConfigNode Node, UnitId Unit, string? Table, ConfigSection? Group)
{
    public string Name => OwnText("name") ?? "Field";

    public string? Measurement => OwnText("measurement") ?? Group?.Label("measurement");

    public string Tags =>
        string.Join('_', (Group?["tags"] as ConfigMap)?.Members.Values.OfType<ConfigScalar>().Select(tag => tag.Text) ?? []);

    public string TableName => Table ?? OwnText("register") ?? "holding";

    public bool IsOmitted => Plugin.Style == "request" && OwnText("omit") == "true";

    private string? OwnText(string key) => (Node as ConfigMap)?.Members.GetValueOrDefault(key) switch
    {
        ConfigScalar { Text: not "" and var text } => text,
        ConfigReference reference => reference.Name,
        _ => null,
    };
}

/// <summary>One <c>[[inputs.modbus]]</c>, in any of its three styles.</summary>
internal sealed class Plugin
{
    private static readonly (string Key, string Table)[] RegisterLists =
        [("holding_registers", "holding"), ("input_registers", "input"), ("coils", "coil"), ("discrete_inputs", "discrete")];

    /// <summary>The keys of the connection, and those that all of Telegraf's inputs have.</summary>
    private static readonly string[] OtherKeys =
    [
        "transmission_mode", "baud_rate", "data_bits", "parity", "stop_bits", "rs485", "timeout", "busy_retries", "busy_retries_wait",
        "debug_connection", "exclude_register_type_tag", "slave_id", "optimization", "optimization_max_register_fill",
        "alias", "interval", "precision", "collection_jitter", "collection_offset", "name_override", "name_prefix", "name_suffix",
        "tags", "log_level", "startup_error_behavior", "time_source", "tagexclude", "taginclude",
    ];

    private static readonly (string Key, string Option)[] ConnectionWorkarounds =
    [
        ("pause_after_connect", "--delay-after-connect"),
        ("pause_between_requests", "--gap"),
        ("close_connection_after_gather", "--close-after-poll"),
    ];

    public Plugin(ConfigNode node, string fallbackName, List<string> warnings)
    {
        var keys = new ConfigSection(node);
        keys.Ignore(OtherKeys);
        Name = keys.Label("name") ?? fallbackName;
        Connection = keys["controller"] switch
        {
            ConfigScalar controller => controller.Text,
            ConfigReference reference => reference.Spelling,
            _ => node.Place,
        };
        Style = keys.Choice("configuration_type", "register", "request", "metric", "") is { Length: > 0 } style ? style : "register";
        ReadWorkarounds(keys.Section("workarounds") ?? new ConfigSection(new ConfigNull(node.Place)));
        if (Style == "register")
            ReadLists(keys);
        else
            ReadGroups(keys, warnings);

        string[] ownKeys = Style == "register" ? [.. RegisterLists.Select(list => list.Key)] : [Style];
        foreach (var key in RegisterLists.Select(list => list.Key).Concat(["request", "metric"]).Except(ownKeys))
        {
            if (keys[key] is { } unused && unused.AsList().Count > 0)
                warnings.Add($"{unused.Place}: '{key}' is left out, as Telegraf ignores it while 'configuration_type' is \"{Style}\".");
        }

        warnings.AddRange(keys.Doubts);
    }

    public string Name { get; }

    /// <summary>The same for plugins that share a bus. It is never written.</summary>
    public string Connection { get; }

    public string Style { get; }

    public List<Field> Fields { get; } = [];

    /// <summary>Whether a string's characters are in each register's high byte or its low one. Null is both.</summary>
    public bool? HasHighCharacters { get; private set; }

    public bool ReadsFieldsSingly { get; private set; }

    public bool ReadsCoilsFromZero { get; private set; }

    public int? MostRegisters { get; private set; }

    public int? MostBits { get; private set; }

    public List<string> Notes { get; } = [];

    private void ReadWorkarounds(ConfigSection keys)
    {
        HasHighCharacters = keys.Choice("string_register_location", "both", "lower", "upper", "") switch
        {
            "lower" => false,
            "upper" => true,
            _ => null,
        };
        ReadsFieldsSingly = keys.Flag("one_request_per_field");
        ReadsCoilsFromZero = keys.Flag("read_coils_starting_at_zero");
        MostRegisters = keys.Integer("max_word_registers_per_request", most: 125) is > 0 and var registers ? registers : null;
        MostBits = keys.Integer("max_bit_registers_per_request", most: 2000) is > 0 and var bits ? bits : null;
        foreach (var (key, option) in ConnectionWorkarounds)
        {
            if (keys[key] is not (null or ConfigScalar { Text: "false" or "0s" or "0ms" }))
                Notes.Add($"'{key}' belongs to the connection, not to the template. Use {option}, or the client's option.");
        }
    }

    private void ReadLists(ConfigSection keys)
    {
        var unit = UnitId.Read(keys, "slave_id", fallback: 0);
        foreach (var (key, table) in RegisterLists)
            Fields.AddRange(keys[key]?.AsList().Select(node => new Field(this, node, unit, table, null)) ?? []);
    }

    private void ReadGroups(ConfigSection keys, List<string> warnings)
    {
        foreach (var group in keys[Style]?.AsList().Select(node => new ConfigSection(node)) ?? [])
        {
            group.Ignore("byte_order", "measurement", "tags", "optimization", "optimization_max_register_fill");
            var unit = UnitId.Read(group, "slave_id", fallback: 0);
            var table = Style == "request" ? FieldPoints.TableOf(group) : null;
            Fields.AddRange(group["fields"]?.AsList().Select(node => new Field(this, node, unit, table, group)) ?? []);
            warnings.AddRange(group.Doubts);
        }
    }
}
