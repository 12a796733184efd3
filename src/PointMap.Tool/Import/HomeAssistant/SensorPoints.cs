using PointMap.Tool.Import.Config;

namespace PointMap.Tool.Import.HomeAssistant;

/// <summary>The points of a sensor.</summary>
internal static class SensorPoints
{
    private const int MostVirtualSensors = 1999;

    public static void Add(EntityPoints entity)
    {
        var keys = entity.Keys;
        var conversion = Conversion.Read(keys) with
        {
            Min = keys.Number("min_value"),
            Max = keys.Number("max_value"),
            ZeroSuppress = keys.Number("zero_suppress"),
        };
        var values = SensorLayout.Read(entity, keys.Choice("input_type", "holding", "input") ?? "holding", entity.Address);
        if (Length(keys) is { } length)
            values = Repeat(entity, values[0], length, conversion);
        if (values.Count > 1)
            entity.Unit.Note("Each of its values is a point, numbered from 0.");

        foreach (var (index, wire) in values.Index())
        {
            var name = values.Count == 1 ? entity.Name : entity.PartName(Yaml.Number(index));
            var point = wire.Type == "string" ? AddText(entity, name, wire) : AddNumber(entity, name, wire, conversion);
            entity.Titled(point);
        }
    }

    /// <summary>How many values follow one another, if there are several.</summary>
    public static int? Length(ConfigSection keys)
    {
        var older = keys.Integer("slave_count", MostVirtualSensors) ?? 0;
        var newer = keys.Integer("virtual_count", MostVirtualSensors) ?? 0;
        var further = older > 0 ? older : newer;
        return further > 0 ? further + 1 : null;
    }

    private static List<WireValue> Repeat(EntityPoints entity, WireValue first, int length, Conversion conversion)
    {
        if (entity.Keys.Text("data_type") is "string" or "custom")
            throw entity.Keys.Mistake("a string or a custom structure cannot have a 'virtual_count' or 'slave_count'");

        // An expression takes one element at a time.
        return conversion.NeedsExpression(first)
            ? [.. Enumerable.Range(0, length).Select(index => first with { Address = first.Address + (index * first.Size) })]
            : [first with { Length = length }];
    }

    private static DraftEntry AddText(EntityPoints entity, string name, WireValue wire)
    {
        entity.Keys.Ignore("nan_value", "state_class", "unit_of_measurement");
        entity.Unit.Note("A string ends at its first NUL and loses trailing spaces. Home Assistant keeps both.");
        return entity.AddRead(name, wire);
    }

    private static DraftEntry AddNumber(EntityPoints entity, string name, WireValue wire, Conversion conversion) =>
        conversion.Add(entity, name, wire, Sentinel.InvalidOf(entity, wire))
            .WithText("unit", entity.Keys.Label("unit_of_measurement"))
            .With("kind", entity.Keys.Label("state_class") == "total_increasing" ? "accumulating" : null);
}
