using PointMap.Tool.Import.Config;

namespace PointMap.Tool.Import.HomeAssistant;

/// <summary>The points of a climate: one for each of its registers.</summary>
internal static class ClimatePoints
{
    /// <summary>The modes of a <c>target_temp_register</c> that is a list, in its order.</summary>
    private static readonly string[] TargetModes = ["auto", "cool", "dry", "fan_only", "heat", "heat_cool", "off"];

    public static void Add(EntityPoints entity)
    {
        var keys = entity.Keys;
        keys.Ignore("temp_step");
        var degrees = keys.Text("temperature_unit") == "F" ? "°F" : "°C";
        var wire = Temperature(entity, keys.Choice("input_type", "holding", "input") ?? "holding", entity.Address);
        entity.Titled(Conversion.Read(keys, "current_temp_").Add(entity, entity.PartName("current"), wire).WithText("unit", degrees));

        var targets = keys.Integers("target_temp_register") ?? throw keys.Missing("target_temp_register");
        if (targets.Count != 1 && targets.Count != TargetModes.Length)
            throw keys.Wrong("target_temp_register", $"an address, or a list of {TargetModes.Length}");
        var modesOfTargets = targets.Zip(TargetModes).GroupBy(pair => pair.First, pair => pair.Second).ToList();
        foreach (var modes in modesOfTargets)
            AddTarget(entity, modesOfTargets.Count == 1 ? "target" : $"target_{string.Join('_', modes)}", modes.Key, degrees);

        AddModes(entity, "hvac_mode", "state_");
        AddModes(entity, "hvac_action", "action_");
        AddModes(entity, "fan_mode", "state_fan_");
        AddModes(entity, "swing_mode", "swing_mode_state_");
        AddOnOff(entity);
    }

    private static WireValue Temperature(EntityPoints entity, string table, int address) =>
        SensorLayout.Read(entity, table, address) is [{ Type: not "string" } wire]
            ? wire
            : throw entity.Keys.Mistake("a temperature must be one number");

    /// <summary>The limits are on a point of their own, as they bound what is written and not what is read.</summary>
    private static void AddTarget(EntityPoints entity, string role, int address, string degrees)
    {
        var keys = entity.Keys;
        var wire = Temperature(entity, "holding", address);
        var conversion = Conversion.Read(keys, "target_temp_");
        var target = conversion.Add(entity, entity.PartName(role), wire).WithText("unit", degrees);
        var command = conversion.Scaled(entity.AddWrite(entity.PartName($"{role}_command"), wire))
            .With("min", Yaml.Number(keys.Number("min_temp") ?? 5))
            .With("max", Yaml.Number(keys.Number("max_temp") ?? 35))
            .With("publish", "false");
        target.With("control", command.Name);
        var isMultiple = keys.Flag("target_temp_write_registers");
        if (wire.Size == 1)
            entity.Writes.Add(isMultiple);
    }

    private static void AddModes(EntityPoints entity, string role, string prefix)
    {
        var key = $"{role}_register";
        if (entity.Keys[key] is null)
            return;
        var register = entity.Keys.Section(key)!;
        var address = register.Integers("address") is [var only] ? only : throw register.Wrong("address", "one address");
        var values = register.Section("values") ?? throw register.Missing("values");
        var codes =
            from name in values.Map.Members.Keys
            where name.StartsWith(prefix, StringComparison.Ordinal)
            from code in values.Integers(name) ?? []
            select (code, NameSet.ClassName(name[prefix.Length..].Replace('_', ' '), "Mode"));

        var isWritable = role != "hvac_action";
        var table = isWritable ? null : register.Choice("input_type", "holding", "input");
        entity.AddRead(entity.PartName(role), new WireValue(table ?? "holding", address, "uint16"))
            .With("enum", EntityPoints.Codes(codes))
            .With("access", isWritable ? "readWrite" : null);
        if (isWritable)
            entity.Writes.Add(register.Flag("write_registers") || register["address"] is ConfigList);
    }

    private static void AddOnOff(EntityPoints entity)
    {
        var keys = entity.Keys;
        var on = keys.Integer("hvac_on_value") ?? 1;
        var off = keys.Integer("hvac_off_value") ?? 0;
        var isMultiple = keys.Flag("write_registers");
        DraftEntry point;
        if (keys.Integer("hvac_onoff_register") is { } register)
        {
            point = entity.AddRead(entity.PartName("onoff"), new WireValue("holding", register, "uint16"));
            point.With("enum", EntityPoints.Codes([(off, "Off"), (on, "On")]));
            entity.Writes.Add(isMultiple);
        }
        else if (keys.Integer("hvac_onoff_coil") is { } coil)
        {
            point = entity.AddRead(entity.PartName("onoff"), new WireValue("coil", coil, "bool"));
            entity.Writes.Add(false);
        }
        else
        {
            return;
        }

        point.With("access", "readWrite");
        entity.Unit.Note("Its point '…_onoff' stands alone. Home Assistant shows it as the mode 'off', and writes it with each mode.");
    }
}
