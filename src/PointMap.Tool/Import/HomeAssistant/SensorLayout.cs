using PointMap.Tool.Import.Config;

namespace PointMap.Tool.Import.HomeAssistant;

/// <summary>Reads <c>data_type</c>, <c>count</c>, <c>swap</c> and <c>structure</c>, which sensors and climates share.</summary>
internal static class SensorLayout
{
    private static readonly string[] DataTypes =
    [
        "int16", "uint16", "int32", "uint32", "int64", "uint64", "float16", "float32", "float64", "string", "custom",
        "int", "uint", "float",
    ];

    /// <summary>The values at an address. Only a custom structure has several.</summary>
    public static List<WireValue> Read(EntityPoints entity, string table, int address)
    {
        var keys = entity.Keys;
        var swap = keys.Choice("swap", "none", "byte", "word", "word_byte");
        var wire = new WireValue(table, address, keys.Choice("data_type", DataTypes) ?? "int16")
        {
            SwapsWords = keys.Flag("reverse_order") || swap is "word" or "word_byte",
            SwapsBytes = swap is "byte" or "word_byte",
        };
        var count = keys.Integer("count");
        if (wire.Type == "custom")
            return PythonStruct.Read(entity, wire, count);
        if (wire.Type == "string")
            return [Text(keys, wire with { Words = count ?? throw keys.Missing("count") })];
        if (wire.Type is "int" or "uint" or "float")
            return [wire with { Type = SizedType(keys, wire.Type, count) }];
        if (count is not null && count != wire.Size)
            entity.Unit.Warn($"'count' is {count}, but {wire.Type} takes {wire.Size}. It is read as {wire.Type}; check that.");
        return [wire];
    }

    public static WireValue Text(ConfigSection keys, WireValue wire) =>
        wire is { SwapsWords: true, Words: > 1 } ? throw keys.Mistake("a template cannot reverse the registers of a string") : wire;

    /// <summary>Older versions have types without a size, which <c>count</c> gives.</summary>
    private static string SizedType(ConfigSection keys, string family, int? count) => (family, count) switch
    {
        (_, 1 or 2 or 4) => $"{family}{count * 16}",
        ("int" or "uint", null) => $"{family}16",
        _ => throw keys.Mistake($"'{family}' needs a 'count' of 1, 2 or 4, or a size as in {family}32"),
    };
}
