using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Symbols;

/// <summary>From addresses as a template counts them to addresses on the wire.</summary>
internal sealed class AddressResolver
{
    public const int AddressCount = 65536;

    private readonly ModbusSpec _modbus;
    private readonly HashSet<SourceFile> _doubted = [];

    public AddressResolver(DeviceSymbol device)
    {
        _modbus = device.Modbus;
        foreach (var range in _modbus.IsBroken ? [] : _modbus.Avoid)
        {
            if (ToWire(range.Table, range.First, _modbus.Addressing, device.Diagnostics) is { } first
                && ToWire(range.Table, range.Last, _modbus.Addressing, device.Diagnostics) is { } last)
                device.Avoid.Add((range.Table, first, Math.Max(1, last - first + 1)));
        }
    }

    /// <summary>The first digit of a table's Modicon references.</summary>
    public static int PrefixOf(RegisterTable table) => table switch
    {
        RegisterTable.Coil => 0,
        RegisterTable.Discrete => 1,
        RegisterTable.Input => 3,
        _ => 4,
    };

    public (RegisterTable Table, int Address)? Resolve(MemberSymbol member)
    {
        if (member.Spec.Address is not { } address || _modbus.IsBroken)
            return null;
        var table = member.Spec.Table ?? _modbus.Table;
        var addressing = _modbus.Addressing;

        // Whoever gives a whole point table its register table has wire addresses, unless 'addressing' says otherwise.
        var isSettled = member.Spec.Table is null && table is not null && addressing != Addressing.Modicon;
        var reference = isSettled ? null : AsReference(address.Value);
        if (addressing == Addressing.Modicon)
            table = member.Spec.Table ?? reference?.Table ?? table;

        // In a point table, a number without a table is taken as a reference. Only one past the last address must be.
        var isReference = table is null || address.Value.Whole >= AddressCount || (member.Spec.IsReference && reference?.Table == table);
        if (member.Spec.IsFromTable && addressing is null && reference is var (inferred, wireAddress) && isReference)
        {
            addressing = Addressing.Modicon;
            var isSaid = member.Spec.IsReference || address.Span.Text.TrimStart('"') is ['0', ..];
            if (address.Value.Whole < AddressCount && !isSaid && IsFirstDoubt(member, address))
                member.Report(
                    address.Span,
                    Messages.AssumedReference(address.Value.Whole!.Value, Spellings.Of(inferred), wireAddress, SettingsFileOf(address)));
        }

        if (addressing is null && member.Spec.CountsFromOne && (reference?.Table != table || table is null or RegisterTable.Coil))
            addressing = Addressing.One;
        table ??= addressing == Addressing.Modicon ? reference?.Table : null;
        if (table is null)
        {
            member.Report(address.Span, Messages.AddressWithoutTable(member.Name));
            return null;
        }

        var looksLikeReference = addressing is null
            && reference?.Table == table
            && address.Value.Whole < AddressCount
            && (table != RegisterTable.Coil || address.Span.Text.StartsWith("0", StringComparison.Ordinal));
        if (looksLikeReference && IsFirstDoubt(member, address))
        {
            var settingsFile = member.Spec.IsFromTable ? SettingsFileOf(address) : null;
            member.Report(address.Span, Messages.LooksLikeReference(address.Value.Whole!.Value, reference!.Value.Address, settingsFile));
        }

        return ToWire(table.Value, address, addressing, member.Diagnostics) is { } wire ? (table.Value, wire) : null;
    }

    private static string SettingsFileOf(Located<NumberText> address) => $"{TemplateFiles.StemOf(address.Span.File.Path)}.device.yaml";

    private bool IsFirstDoubt(MemberSymbol member, Located<NumberText> address) =>
        !member.Spec.NoWarn.Contains(Rule.DoubtfulAddress) && _doubted.Add(address.Span.File);

    /// <summary>Five or six digits, of which the first names the table and the rest count from 1.</summary>
    private static (RegisterTable Table, int Address)? AsReference(NumberText number)
    {
        if (number.IsHex || number.Whole is not (> 0 and < 500_000) || (number.Digits < 5 && number.Whole < 10_000))
            return null;
        var whole = (int)number.Real;
        var size = number.Digits >= 6 ? 100_000 : 10_000;
        RegisterTable? table = (whole / size) switch
        {
            0 => RegisterTable.Coil,
            1 => RegisterTable.Discrete,
            3 => RegisterTable.Input,
            4 => RegisterTable.Holding,
            _ => null,
        };
        return table is not null && whole % size is > 0 and <= AddressCount ? (table.Value, (whole % size) - 1) : null;
    }

    private static int? ToWire(RegisterTable table, Located<NumberText> address, Addressing? addressing, DiagnosticBag diagnostics)
    {
        var number = address.Value;
        if (addressing == Addressing.Modicon)
        {
            if (AsReference(table == RegisterTable.Coil ? number with { Digits = Math.Max(number.Digits, 5) } : number) is { } reference
                && reference.Table == table)
                return reference.Address;
            diagnostics.Report(address.Span, Messages.NotModicon(Spellings.Of(table), PrefixOf(table)));
            return null;
        }

        var first = addressing == Addressing.One ? 1 : 0;
        if (number.Whole >= first && number.Whole < AddressCount + first)
            return (int)number.Real - first;
        diagnostics.Report(address.Span, Messages.AddressOutOfRange(first, mayBeReference: AsReference(number)?.Table == table));
        return null;
    }
}
