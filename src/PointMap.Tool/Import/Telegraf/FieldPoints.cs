using PointMap.Tool.Import.Config;

namespace PointMap.Tool.Import.Telegraf;

/// <summary>Adds the point of one field.</summary>
/// <param name="unit">The template.</param>
/// <param name="field">The field.</param>
/// <param name="keys">Its keys.</param>
/// <param name="float32">What the register style's FLOAT32 means, if the user said so.</param>
internal sealed class FieldPoints(UnitDraft unit, Field field, ConfigSection keys, string? float32)
{
    private static readonly string[] CommonTypes =
        ["INT16", "UINT16", "INT32", "UINT32", "INT64", "UINT64", "INT8L", "INT8H", "UINT8L", "UINT8H", "BIT", "STRING", "FLOAT32"];

    private static readonly string[] RegisterStyleTypes =
        [.. CommonTypes, "FIXED", "UFIXED", "FLOAT16-IEEE", "FLOAT32-IEEE", "FLOAT64-IEEE"];

    private static readonly string[] RequestStyleTypes = [.. CommonTypes, "FLOAT16", "FLOAT64"];

    private static readonly Dictionary<string, string> Orders = new()
    {
        ["ABCD"] = "ABCD",
        ["CDAB"] = "CDAB",
        ["BADC"] = "BADC",
        ["DCBA"] = "DCBA",
        ["AB"] = "ABCD",
        ["BA"] = "DCBA",
        ["ABCDEFGH"] = "ABCD",
        ["GHEFCDAB"] = "CDAB",
        ["BADCFEHG"] = "BADC",
        ["HGFEDCBA"] = "DCBA",
        ["MSW-BE"] = "ABCD",
        ["MSW-LE"] = "BADC",
        ["LSW-BE"] = "CDAB",
        ["LSW-LE"] = "DCBA",
    };

    /// <summary>The table of a request, or of a metric's field.</summary>
    public static string TableOf(ConfigSection section) =>
        section.Choice("register", "holding", "input", "coil", "discrete", "") is { Length: > 0 } table ? table : "holding";

    public void Add(string name)
    {
        keys.Ignore("name", "measurement", "omit");
        var point = field.Group is { } group ? AddGrouped(name, group) : AddListed(name);
        var title = field.Measurement is { } measurement ? $"{measurement}: {field.Name}" : field.Name;
        point.WithText("description", title == name ? null : title);
    }

    /// <summary>The register style, in which a field lists its addresses.</summary>
    private DraftEntry AddListed(string name)
    {
        var addresses = keys.Integers("address") ?? throw keys.Missing("address");
        if (addresses.Count == 0 || !addresses.SequenceEqual(Enumerable.Range(addresses[0], addresses.Count)))
            throw keys.Wrong("address", "a list of addresses that rise by one");
        var place = new WireValue(field.TableName, addresses[0], "bool");
        if (place.IsBitTable)
        {
            keys.Ignore("byte_order", "scale");
            return addresses.Count == 1 ? AddBit(name, place, "data_type") : throw keys.Wrong("address", "one address");
        }

        var type = keys.Choice("data_type", RegisterStyleTypes) ?? throw keys.Missing("data_type");
        if (type == "FLOAT32")
            type = MeaningOfFloat32(addresses.Count);
        var isFixed = type is "FIXED" or "UFIXED";
        if (isFixed && addresses.Count is not (1 or 2 or 4))
            throw keys.Wrong("address", "a list of 1, 2 or 4 addresses");
        var sized = isFixed ? type.Replace("FIXED", $"INT{addresses.Count * 16}") : type.Replace("-IEEE", "");
        var wire = Typed(place, sized, OrderOf(keys) ?? throw keys.Missing("byte_order"), addresses.Count);
        if (wire.Size != addresses.Count)
            throw keys.Mistake($"{type} takes {wire.Size} registers, but 'address' lists {addresses.Count}");
        if (wire.Type is "string" or "bool")
            return AddUnscaled(name, wire);

        var scale = keys.Number("scale") is { } given and not 0 ? given : throw keys.Mistake("'scale' is required, and cannot be 0");
        if (!isFixed && !wire.IsFloat && scale != 1)
            unit.Note("Telegraf cuts the scaled value to the field's integer type. The template keeps all digits.");
        return Scaled(unit.AddRead(name, wire), scale);
    }

    /// <summary>The request and metric styles.</summary>
    private DraftEntry AddGrouped(string name, ConfigSection group)
    {
        var place = new WireValue(field.Table ?? TableOf(keys), keys.Integer("address") ?? throw keys.Missing("address"), "bool");
        if (place.IsBitTable)
        {
            keys.Ignore("type", "scale");
            return AddBit(name, place, "output");
        }

        var type = keys.Choice("type", RequestStyleTypes) ?? throw keys.Missing("type");
        var words = type == "STRING" ? keys.Integer("length") ?? throw keys.Missing("length") : 1;
        var wire = Typed(place, type, OrderOf(group) ?? "ABCD", words);
        var output = keys.Choice("output", "INT64", "UINT64", "FLOAT64", "STRING", "");
        if (wire.Type is "string" or "bool")
            return AddUnscaled(name, wire);
        if (output == "STRING" || (wire.IsFloat && output is "INT64" or "UINT64"))
            throw keys.Mistake($"Telegraf cannot give {type} as {output}");

        var scale = keys.Number("scale") is { } given and not 0 ? given : 1;
        return output is "INT64" or "UINT64" ? AddCut(name, wire, scale, output) : Scaled(unit.AddRead(name, wire), scale);
    }

    /// <summary>The field asks for an integer, which Telegraf computes as a float and cuts toward zero.</summary>
    private DraftEntry AddCut(string name, WireValue wire, double scale, string output)
    {
        var mayWrap = output == "UINT64" ? wire.IsSigned || scale < 0 : wire.Type == "uint64";
        if (mayWrap)
            unit.Warn($"A value that does not fit {output} is kept as it is. Telegraf wraps it around.");
        if (double.IsInteger(scale))
            return Scaled(unit.AddRead(name, wire), scale);

        var raw = unit.AddRead(unit.Name(name, "raw"), wire.Within(keys)).With("publish", "false");
        var product = $"{raw.Name} * {Yaml.Number(scale)}";
        var rule = $"CASE WHEN {product} < 0 THEN CEILING({product}) ELSE FLOOR({product}) END";
        return unit.Add(name).With("type", "int64").WithText("rule", rule);
    }

    private DraftEntry AddBit(string name, WireValue wire, string outputKey)
    {
        if (keys.Choice(outputKey, "BOOL", "UINT16", "") != "BOOL")
            NoteBool();
        return unit.AddRead(name, wire);
    }

    private DraftEntry AddUnscaled(string name, WireValue wire)
    {
        keys.Ignore("scale");
        if (wire.Type == "string")
            unit.Note("A string ends at its first NUL and loses trailing spaces. Telegraf drops only one NUL at its end.");
        else
            NoteBool();
        return unit.AddRead(name, wire);
    }

    private void NoteBool() => unit.Note("It is a bool. Telegraf gives 1 for true and 0 for false.");

    private string MeaningOfFloat32(int registers)
    {
        if (registers != 2)
        {
            unit.Warn("FLOAT32 is read as UFIXED, as by Telegraf until October 2025. The IEEE float that it is since has 2 registers.");
            return "UFIXED";
        }

        return float32 switch
        {
            "ieee" => "FLOAT32-IEEE",
            "ufixed" => "UFIXED",
            _ => throw new CommandException($"{keys.Map.Place}: FLOAT32 of '{field.Name}' can mean two things. Telegraf read it as an "
                + "unsigned integer until October 2025, and as an IEEE float since: the registers 0x4366, 0x0000 are 1130758144 or 230. "
                + "Add --float32 ufixed or --float32 ieee."),
        };
    }

    private WireValue Typed(WireValue place, string type, string order, int words)
    {
        var wire = place with { SwapsWords = order is "CDAB" or "DCBA", SwapsBytes = order is "BADC" or "DCBA" };
        return type switch
        {
            "BIT" => wire with { Bit = keys.Integer("bit", most: 15) ?? 0 },
            "STRING" => wire with { Type = "string", Words = words, IsHighByte = field.Plugin.HasHighCharacters },
            [.., '8', var half] => wire with { Type = type[..^1].ToLowerInvariant(), IsHighByte = half == 'H' },
            _ => wire with { Type = type.ToLowerInvariant() },
        };
    }

    private static string? OrderOf(ConfigSection section) =>
        section.Text("byte_order") is null or "" ? null : Orders[section.Choice("byte_order", [.. Orders.Keys])!];

    private static DraftEntry Scaled(DraftEntry point, double scale) => point.With("scale", scale == 1 ? null : Yaml.Number(scale));
}
