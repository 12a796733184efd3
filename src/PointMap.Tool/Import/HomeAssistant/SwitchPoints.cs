using PointMap.Tool.Import.Config;

namespace PointMap.Tool.Import.HomeAssistant;

/// <summary>The points of the entities that are on or off: binary sensors, switches, fans, lights and covers.</summary>
internal static class SwitchPoints
{
    public static void AddBinarySensor(EntityPoints entity)
    {
        var inputType = entity.Keys.Choice("input_type", "coil", "discrete_input", "holding", "input") ?? "coil";
        var wire = new WireValue(EntityPoints.TableOf(inputType), entity.Address, "bool") { Length = SensorPoints.Length(entity.Keys) };

        // Of a register, only the lowest bit is tested.
        entity.Titled(entity.AddRead(entity.Name, wire.IsBitTable ? wire : wire with { Bit = 0 }));
    }

    public static void AddSwitch(EntityPoints entity)
    {
        var keys = entity.Keys;
        var writeType = keys.Choice("write_type", "holding", "holdings", "coil", "coils") ?? "holding";
        var command = new Command(keys, EntityPoints.TableOf(writeType), entity.Address, "command_on", "command_off");
        entity.Writes.Add(writeType.EndsWith('s'));
        if (command.On == command.Off)
            entity.Unit.Note("'command_on' and 'command_off' are the same, so only On can be written.");
        if (keys.Section("verify") is { } verify)
        {
            AddVerified(entity, command, verify);
            return;
        }

        entity.Titled(command.Add(entity, entity.Name));
        entity.Unit.Note("Without 'verify' it is written and never read, as in Home Assistant.");
    }

    public static void AddLight(EntityPoints entity)
    {
        AddSwitch(entity);
        var keys = entity.Keys;
        var warmest = keys.Integer("min_temp") ?? 2000;
        var coldest = keys.Integer("max_temp") ?? 7000;
        AddPercentage(entity, "brightness", new Conversion(2.55, 0, null));
        AddPercentage(entity, "color_temp", new Conversion((coldest - warmest) / 100.0, warmest, null))?.With("unit", "K");
    }

    public static void AddCover(EntityPoints entity)
    {
        var keys = entity.Keys;
        var table = keys.Choice("input_type", "holding", "coil") ?? "holding";
        var statusTable = keys.Choice("status_register_type", "holding", "input") ?? "holding";
        var open = keys.Integer("state_open") ?? 1;
        var closed = keys.Integer("state_closed") ?? 0;
        var opening = keys.Integer("state_opening") ?? 2;
        var closing = keys.Integer("state_closing") ?? 3;
        var status = keys.Integer("status_register");
        entity.Writes.Add(false);
        if (table == "coil" && status is null or 0)
        {
            entity.Titled(entity.AddRead(entity.Name, new WireValue(table, entity.Address, "bool")).With("access", "readWrite"));
            entity.Unit.Note("It is true when open.");
            return;
        }

        // Home Assistant takes a status register of 0 for none.
        var wire = status > 0 ? new WireValue(statusTable, status.Value, "uint16") : new WireValue(table, entity.Address, "uint16");
        var state = entity.AddRead(entity.Name, wire)
            .With("enum", EntityPoints.Codes([(opening, "Opening"), (closing, "Closing"), (closed, "Closed"), (open, "Open")]));
        entity.Unit.Note("A code that is none of the four states is shown as a number. Home Assistant shows it as open.");
        var commandName = entity.PartName("command");
        if (table == "coil")
        {
            new Command(keys, table, entity.Address, "state_open", "state_closed").Add(entity, commandName);
            entity.Unit.Note("Write true to its point '…_command' to open it, and false to close it.");
        }
        else
        {
            entity.AddWrite(commandName, new WireValue(table, entity.Address, "uint16"))
                .With("enum", EntityPoints.Codes([(closed, "Closed"), (open, "Open")]))
                .With("publish", "false");
            state.With("control", commandName);
        }

        entity.Titled(state);
    }

    private static void AddVerified(EntityPoints entity, Command command, ConfigSection verify)
    {
        verify.Ignore("delay");
        var inputType = verify.Choice("input_type", "holding", "holdings", "input", "coil", "coils", "discrete_input");
        var table = EntityPoints.TableOf(inputType ?? command.Wire.Table);
        var wire = new WireValue(table, verify.Integer("address") ?? entity.Address, "uint16");
        var on = verify.Integers("state_on") ?? [command.On];
        var off = verify.Integers("state_off") ?? [command.Off];
        if (on.Count == 0 || off.Count == 0)
            throw verify.Mistake("'state_on' and 'state_off' cannot be empty");

        var isSamePlace = wire.Table == command.Wire.Table && wire.Address == command.Wire.Address;
        var readsItsCommands = wire.IsBitTable ? !command.IsInverted : !command.IsBool && on[0] == command.On && off[0] == command.Off;
        if (isSamePlace && readsItsCommands)
        {
            var point = entity.AddRead(entity.Name, wire);
            if (!wire.IsBitTable)
            {
                point.With("enum", EntityPoints.Codes([.. on.Select(code => (code, "On")), .. off.Select(code => (code, "Off"))]));
                entity.Unit.Note("A code that is neither on nor off is shown as a number. Home Assistant keeps the state before.");
            }

            entity.Titled(point.With("access", "readWrite"));
            return;
        }

        // A bit is the state itself, whatever the commands and states are.
        var state = wire.IsBitTable ? entity.AddRead(entity.Name, wire) : AddState(entity, wire, on, off);
        var commandPoint = command.Add(entity, entity.PartName("command"));
        if (command.IsBool)
        {
            commandPoint.With("publish", "false");
            state.With("control", commandPoint.Name);
        }
        else
        {
            entity.Unit.Note("It is read with other codes than it is written with. Write On or Off to its point '…_command'.");
        }

        entity.Titled(state);
    }

    private static DraftEntry AddState(EntityPoints entity, WireValue wire, List<int> on, List<int> off)
    {
        var raw = entity.AddRead(entity.PartName("raw"), wire).With("publish", "false").Name;
        var rule = $"CASE WHEN {raw} IN ({string.Join(", ", on)}) THEN TRUE WHEN {raw} IN ({string.Join(", ", off)}) THEN FALSE END";
        entity.Unit.Note("A code that is neither on nor off gives no value. Home Assistant keeps the state before.");
        return entity.Unit.Add(entity.Name).WithText("rule", rule);
    }

    /// <summary>A light's register that counts from 0 to 100. Home Assistant takes an address of 0 for none.</summary>
    private static DraftEntry? AddPercentage(EntityPoints entity, string role, Conversion conversion)
    {
        if (entity.Keys.Integer($"{role}_address") is not (> 0 and var address))
            return null;
        entity.Writes.Add(false);
        entity.Unit.Note("Home Assistant rounds brightness (0 to 255) and colour temperature to whole numbers. The template does not.");
        var point = entity.AddRead(entity.PartName(role), new WireValue("holding", address, "uint16"));
        return conversion.Scaled(point).With("invalid", "0xFFFF").With("access", "readWrite");
    }

    /// <summary>What is written to turn something on and off.</summary>
    private sealed class Command
    {
        public Command(ConfigSection keys, string table, int address, string onKey, string offKey)
        {
            On = keys.Integer(onKey) ?? 1;
            Off = keys.Integer(offKey) ?? 0;
            IsBool = table == "coil" || On + Off == 1;
            Wire = new WireValue(table, address, IsBool ? "bool" : "uint16");
            if (IsBool && (On == 0) == (Off == 0))
                throw keys.Mistake($"'{onKey}' and '{offKey}' set the coil to the same state");
        }

        public int On { get; }

        public int Off { get; }

        public bool IsBool { get; }

        public bool IsInverted => IsBool && On == 0;

        public WireValue Wire { get; }

        public DraftEntry Add(EntityPoints entity, string name) => entity.AddWrite(name, Wire)
            .With("invert", IsInverted ? "true" : null)
            .With("enum", IsBool ? null : EntityPoints.Codes([(On, "On"), (Off, "Off")]));
    }
}
