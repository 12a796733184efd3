using PointMap.Compiler.Templates;

namespace PointMap.Tool.Import.Table;

using PointMap.Compiler; // Here, so that its enums hide the runtime's.

/// <summary>The lists that Nibe's ModbusManager and its S-series heat pumps export.</summary>
internal sealed class NibeDialect(bool isSSeries) : Dialect
{
    /// <summary>The S series numbers its types from 1.</summary>
    private static readonly string[] Sizes = ["s8", "s16", "s32", "u8", "u16", "u32"];

    public override string Note =>
        "Read as a Nibe list: factors divide, limits are raw, a byte fills its register, and a type's last number means no value.";

    public override bool? AreLimitsRaw => true;

    public static Dialect? Find(Listing listing)
    {
        if (listing.HasHeadings("title", "registertype", "register", "divisionfactor", "sizeofvariable"))
            return new NibeDialect(isSSeries: true);
        var isFromManager = listing.Sheet.Rows.Take(5).Any(row => row[0].Text.StartsWith("ModbusManager", StringComparison.Ordinal));
        return isFromManager && listing.HasHeadings("title", "id", "size", "factor") ? new NibeDialect(isSSeries: false) : null;
    }

    public override string? RoleOf(Column column) => column.Word switch
    {
        "id" or "register" => Roles.Address,
        "size" or "sizeofvariable" => Roles.Type,
        "factor" or "divisionfactor" => Roles.Divisor,
        "unit" => Roles.Unit,
        "mode" => Roles.Access,
        _ => null,
    };

    public override Addressing? AddressingOf(List<ListedPoint> points) => isSSeries ? Addressing.Zero : null;

    public override ListedType? TypeOf(string word, ListedPoint point, ListContext list) => SizeOf(word) switch
    {
        "s8" => new(WireType.Int16),
        "u8" => new(WireType.UInt16),
        "s16" => new(WireType.Int16) { Extra = ("invalid", "0x8000") },
        "u16" => new(WireType.UInt16) { Extra = ("invalid", "0xFFFF") },
        "s32" => new(WireType.Int32) { Extra = ("invalid", "0x80000000") },
        "u32" => new(WireType.UInt32) { Extra = ("invalid", "0xFFFFFFFF") },
        _ => null,
    };

    public override PointAccess AccessOf(ListedPoint point, ListContext list) =>
        isSSeries ? PointAccess.ReadWrite : base.AccessOf(point, list);

    /// <summary>A byte has no value at or past the end of its range.</summary>
    public override void Finish(ListedPoint point, ListContext list)
    {
        var word = list.Text(point, Roles.Type);
        if (point.AreLimitsRaw != true || list.Choices.Types.ContainsKey(word))
            return;
        if (SizeOf(word) == "u8" && !(point.Min >= byte.MaxValue))
            point.Max = Math.Min(point.Max ?? byte.MaxValue, byte.MaxValue - 1);
        if (SizeOf(word) == "s8" && !(point.Max <= sbyte.MinValue))
            point.Min = Math.Max(point.Min ?? sbyte.MinValue, sbyte.MinValue + 1);
    }

    public override void Join(List<ListedPoint> points, ListContext list)
    {
    }

    private static string SizeOf(string word) => word is [>= '1' and <= '6' and var digit] ? Sizes[digit - '1'] : word.ToLowerInvariant();
}
