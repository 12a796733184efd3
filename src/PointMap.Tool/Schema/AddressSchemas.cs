using System.Text.Json.Nodes;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Templates;
using Table = PointMap.Compiler.RegisterTable;

namespace PointMap.Tool.Schema;

/// <summary>The range of a point's address, which depends on the template's <c>addressing</c>.</summary>
internal static class AddressSchemas
{
    private const int Count = AddressResolver.AddressCount;

    public static JsonObject For(Addressing addressing)
    {
        var ranges = new JsonObject();
        foreach (var table in Enum.GetValues<Table>())
            ranges[Spellings.Of(table)] = RangeOf(table, addressing);
        var points = new JsonObject { ["additionalProperties"] = new JsonObject { ["properties"] = ranges } };
        var blocks = new JsonObject { ["additionalProperties"] = Has("points", (JsonObject)points.DeepClone(), mayBeMissing: true) };
        return new()
        {
            ["if"] = Chooses(addressing),
            ["then"] = new JsonObject { ["properties"] = new JsonObject { ["points"] = points, ["blocks"] = blocks } },
        };
    }

    private static JsonObject Chooses(Addressing addressing)
    {
        var isDefault = addressing == Addressing.Zero;
        var word = new JsonObject { ["pattern"] = ValueSchemas.AnySpelling([Spellings.Of(addressing)]) };
        return Has("modbus", Has("addressing", word, isDefault), isDefault);
    }

    private static JsonObject Has(string key, JsonObject value, bool mayBeMissing)
    {
        var schema = new JsonObject { ["properties"] = new JsonObject { [key] = value } };
        if (mayBeMissing)
            return schema;
        schema["type"] = "object";
        schema["required"] = new JsonArray(key);
        return schema;
    }

    private static JsonObject RangeOf(Table table, Addressing addressing)
    {
        if (addressing == Addressing.Zero)
            return Between(0, Count - 1);
        var prefix = AddressResolver.PrefixOf(table);
        if (addressing == Addressing.One || prefix == 0)
            return Between(1, Count);
        var fiveDigits = Between((prefix * 10_000) + 1, (prefix * 10_000) + 9_999);
        var sixDigits = Between((prefix * 100_000) + 1, (prefix * 100_000) + Count);
        return new() { ["anyOf"] = new JsonArray(fiveDigits, sixDigits) };
    }

    private static JsonObject Between(int min, int max) => new() { ["minimum"] = min, ["maximum"] = max };
}
