using PointMap.Tool.Import.Config;

namespace PointMap.Tool.Import.HomeAssistant;

/// <summary>The lists of a hub, and which of them a bare list of entities is meant for.</summary>
internal static class EntityKinds
{
    public static readonly string[] All = ["sensors", "binary_sensors", "switches", "climates", "covers", "lights", "fans"];

    /// <summary>Keys that give a kind away. Climates and lights also have keys of the kinds after them.</summary>
    private static readonly (string Kind, string[] Keys)[] Marks =
    [
        ("climates", ["target_temp_register"]),
        ("covers", ["state_open", "state_closed", "status_register"]),
        ("lights", ["brightness_address", "color_temp_address"]),
        ("switches", ["write_type", "command_on", "command_off", "verify"]),
        ("sensors", ["data_type", "scale", "offset", "precision", "swap", "count", "nan_value", "unit_of_measurement", "state_class"]),
    ];

    public static List<Entity> Classify(IReadOnlyList<ConfigNode> entities, string? given)
    {
        var kinds = entities.Select(entity => given ?? KindOf(entity)).ToList();
        var common = kinds.OfType<string>().Distinct().ToList() is [var only] ? only : null;
        return [.. entities.Zip(kinds, (entity, kind) => new Entity(kind ?? common ?? throw Unclear(entity), entity))];
    }

    private static string? KindOf(ConfigNode entity)
    {
        if (entity is not ConfigMap { Members: var keys })
            return null;
        var isBit = keys.GetValueOrDefault("input_type") is ConfigScalar { Text: "coil" or "discrete_input" };
        return Array.Find(Marks, mark => mark.Keys.Any(keys.ContainsKey)).Kind ?? (isBit ? "binary_sensors" : null);
    }

    private static ConfigMistake Unclear(ConfigNode entity) =>
        new(entity, $"nothing tells what kind of entity this is, and their defaults differ. Add --entities {string.Join('|', All)}");
}
