using PointMap.Tool.Import.Config;

namespace PointMap.Tool.Import.HomeAssistant;

/// <summary>Writes a template for each unit id of each hub.</summary>
internal static class HubTemplates
{
    private const int DefaultScanSeconds = 15;

    public static List<TemplateDraft> Write(HubReader input)
    {
        var drafts = new UnitDrafts("Home Assistant");
        foreach (var hub in input.Hubs)
        {
            var units = hub.Entities.GroupBy(UnitOf).ToList();
            foreach (var entities in units)
                WriteUnit(drafts.Start(hub.Name, entities.Key, units.Count > 1, entities.Select(entity => entity.Name)), [.. entities]);
        }

        return drafts.Finish("The input holds no Modbus entities, under 'modbus:' or as a list of hubs or entities.", input.Warnings);
    }

    private static UnitId UnitOf(Entity entity)
    {
        var section = new ConfigSection(entity.Node);
        return UnitId.Read(section, section["slave"] is null ? "device_address" : "slave", fallback: 1);
    }

    /// <summary>How often an entity is read, if the file tells. 0 is once.</summary>
    private static int? ScanSeconds(Entity entity)
    {
        var section = new ConfigSection(entity.Node);
        try
        {
            return section.Integer("scan_interval", most: int.MaxValue) ?? DefaultScanSeconds;
        }
        catch (ConfigMistake)
        {
            // It is then read on each poll, which costs no value.
            return null;
        }
    }

    private static void WriteUnit(UnitDraft unit, List<Entity> entities)
    {
        var fastest = entities.Select(ScanSeconds).Where(seconds => seconds > 0).Min();
        var writes = new List<(string Name, bool IsMultiple)>();
        foreach (var entity in entities)
        {
            unit.AddEntry(entity.Name, entity.Node, (name, section) =>
            {
                var every = ScanSeconds(entity) switch
                {
                    0 => "once",
                    { } seconds when seconds > fastest => $"{seconds}s",
                    _ => null,
                };
                var points = new EntityPoints(unit, name, section, every);
                AddPoints(entity.Kind, points);
                writes.AddRange(points.Writes.Select(isMultiple => (name, isMultiple)));
            });
        }

        ChooseWriteFunctions(unit, writes);
    }

    private static void AddPoints(string kind, EntityPoints entity)
    {
        entity.Keys.Ignore("slave", "device_address", "scan_interval", "unique_id", "device_class", "lazy_error_count");
        Action<EntityPoints> add = kind switch
        {
            "sensors" => SensorPoints.Add,
            "binary_sensors" => SwitchPoints.AddBinarySensor,
            "climates" => ClimatePoints.Add,
            "covers" => SwitchPoints.AddCover,
            "lights" => SwitchPoints.AddLight,
            _ => SwitchPoints.AddSwitch,
        };
        add(entity);
    }

    /// <summary>Home Assistant chooses the function for each entity, and a template for the whole device.</summary>
    private static void ChooseWriteFunctions(UnitDraft unit, List<(string Name, bool IsMultiple)> writes)
    {
        var multiple = writes.Where(write => write.IsMultiple).Select(write => $"'{write.Name}'").ToList();
        if (multiple.Count == 0)
            return;
        if (multiple.Count == writes.Count)
        {
            unit.Modbus.Add(("writeMultiple", "true"));
            return;
        }

        unit.Draft.Warn($"{string.Join(", ", multiple.Distinct())}: Home Assistant writes with function 16 or 15 here, and with 6 or 5 "
            + "elsewhere. The template uses 6 and 5. If the device refuses them, add 'writeMultiple: true' under 'modbus'.");
    }
}
