using PointMap.Tool.Import.Config;

namespace PointMap.Tool.Import.Telegraf;

/// <summary>Writes a template for each unit id on each connection.</summary>
internal static class PluginTemplates
{
    /// <summary>What tells fields of one name apart, in the order in which it is put before the name.</summary>
    private static readonly Func<Field, string?>[] Contexts =
        [field => field.Measurement, field => field.Tags, field => field.TableName];

    /// <summary>Writes the templates.</summary>
    /// <param name="files">Telegraf's configuration.</param>
    /// <param name="float32">What the register style's FLOAT32 means, if the user said so: <c>ieee</c> or <c>ufixed</c>.</param>
    public static List<TemplateDraft> Write(IEnumerable<ConfigFile> files, string? float32)
    {
        var warnings = new List<string>();
        var plugins =
            from file in files
            from node in TomlConfig.ReadPlugins(file, warnings)
            select new Plugin(node, file.Stem, warnings);
        var drafts = new UnitDrafts("Telegraf");
        foreach (var connection in plugins.SelectMany(plugin => plugin.Fields).GroupBy(field => field.Plugin.Connection))
        {
            var units = connection.GroupBy(field => field.Unit).ToList();
            foreach (var fields in units)
            {
                var name = fields.First().Plugin.Name;
                var hasNamesake = units.Count(other => other.First().Plugin.Name == name) > 1;
                var named = DistinctNames([.. fields.Where(field => !field.IsOmitted)]);
                var unit = drafts.Start(name, fields.Key, hasNamesake, named.Select(pair => pair.Name));
                foreach (var (field, wanted) in named)
                    unit.AddEntry(wanted, field.Node, (point, keys) => new FieldPoints(unit, field, keys, float32).Add(point));
                if (fields.Any(field => field.IsOmitted))
                    unit.Draft.Note("Fields with 'omit' give no points. To read across them in one request, set 'maxGap' under 'modbus'.");
                AddWorkarounds(unit, [.. fields.Select(field => field.Plugin).Distinct()]);
            }
        }

        return drafts.Finish("The input holds no [[inputs.modbus]] with fields.", warnings);
    }

    private static List<(Field Field, string Name)> DistinctNames(List<Field> fields)
    {
        var contextsOfNames = fields.GroupBy(field => field.Name).ToDictionary(group => group.Key, group => TellingContexts([.. group]));
        return fields.ConvertAll(field =>
        {
            var parts = contextsOfNames[field.Name].Select(context => context(field)).Append(field.Name);
            return (field, string.Join('_', parts.Where(part => !string.IsNullOrEmpty(part))));
        });
    }

    /// <summary>The contexts that tell more of the namesakes apart than those before them do.</summary>
    private static List<Func<Field, string?>> TellingContexts(List<Field> namesakes)
    {
        var chosen = new List<Func<Field, string?>>();
        var distinct = 1;
        foreach (var context in Contexts)
        {
            var count = namesakes.DistinctBy(field => string.Join('\n', chosen.Append(context).Select(part => part(field)))).Count();
            if (count > distinct)
                chosen.Add(context);
            distinct = count;
        }

        return chosen;
    }

    /// <summary>Where several plugins read one unit, the strictest counts.</summary>
    private static void AddWorkarounds(UnitDraft unit, List<Plugin> plugins)
    {
        if (plugins.Exists(plugin => plugin.ReadsFieldsSingly))
            unit.Modbus.Add(("merge", "false"));
        if (plugins.Exists(plugin => plugin.ReadsCoilsFromZero))
            unit.Modbus.Add(("coilsFrom", "0"));
        if (plugins.Min(plugin => plugin.MostRegisters) is { } registers)
            unit.Modbus.Add(("maxRegisters", Yaml.Number(registers)));
        if (plugins.Min(plugin => plugin.MostBits) is { } bits)
            unit.Modbus.Add(("maxBits", Yaml.Number(bits)));
        foreach (var note in plugins.SelectMany(plugin => plugin.Notes))
            unit.Draft.Note(note);
    }
}
