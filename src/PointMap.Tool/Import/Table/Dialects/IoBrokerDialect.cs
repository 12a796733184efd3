using PointMap.Compiler.Templates;

namespace PointMap.Tool.Import.Table;

using PointMap.Compiler; // Here, so that its enums hide the runtime's.

/// <summary>The tables that ioBroker's Modbus adapter exports.</summary>
internal sealed class IoBrokerDialect(RegisterTable? table) : Dialect
{
    public override string Note =>
        "Read as an ioBroker table, whose columns tell the Modbus table. Values keep the digits that ioBroker rounds off.";

    public override RegisterTable? Table => table;

    public override bool ZeroFactorIsOne => true;

    public override bool FormulaReplacesFactors => true;

    public override bool SizesOnlyStrings => true;

    public override bool HasLongReferences => true;

    /// <summary>Each table is exported with columns of its own.</summary>
    public static Dialect? Find(Listing listing)
    {
        if (!listing.Header.Contains("_address", StringComparer.OrdinalIgnoreCase))
            return null;

        // Where columns were deleted, a missing one tells nothing.
        if (!listing.HasHeadings("role", "room"))
            return new IoBrokerDialect(listing.HasHeadings("type", "poll") ? RegisterTable.Holding : null);
        return new IoBrokerDialect((listing.HasHeadings("type"), listing.HasHeadings("poll")) switch
        {
            (true, true) => RegisterTable.Holding,
            (true, false) => RegisterTable.Input,
            (false, true) => RegisterTable.Coil,
            (false, false) => RegisterTable.Discrete,
        });
    }

    public override string? RoleOf(Column column) => column.Word switch
    {
        "address" => Roles.Address,
        "deviceid" => Roles.UnitId,
        "len" => Roles.Words,
        "factor" => Roles.Scale,
        "name" or "description" or "unit" or "type" or "offset" or "formula" => column.Word,
        "role" or "room" or "poll" or "wp" or "cw" or "isscale" => Roles.Ignore,
        _ => null,
    };

    /// <summary>With the adapter's aliases on, no address lies below its table's first reference.</summary>
    public override Addressing? AddressingOf(List<ListedPoint> points) =>
        points.Exists(point => point.Table is { } own && point.Listed!.First < Addresses.FirstReference(own)) ? Addressing.Zero : null;

    public override ListedType? TypeOf(string word, ListedPoint point, ListContext list) => word.ToLowerInvariant() switch
    {
        "" => new(WireType.UInt16) { Order = ByteOrder.ABCD },
        "uint8be" => new(WireType.UInt8) { Order = ByteOrder.ABCD },
        "int8be" => new(WireType.Int8) { Order = ByteOrder.ABCD },
        "uint8le" => new(WireType.UInt16) { Order = ByteOrder.ABCD, FirstBit = 8, FieldBits = 8 },
        "int8le" => new(WireType.Int16) { Order = ByteOrder.ABCD, FirstBit = 8, FieldBits = 8 },
        "string" => new(WireType.String) { Order = ByteOrder.ABCD },
        "stringle" => new(WireType.String) { Order = ByteOrder.BADC },
        "string16" => new(WireType.String) { Order = ByteOrder.ABCD, Extra = ("encoding", "utf16") },
        "string16le" => new(WireType.String) { Order = ByteOrder.BADC, Extra = ("encoding", "utf16") },
        "rawhex" => new(WireType.String) { Order = ByteOrder.ABCD, Extra = ("encoding", "hex") },
        _ => null,
    };

    public override PointAccess AccessOf(ListedPoint point, ListContext list)
    {
        if (CellKinds.TruthOf(list.Under(point, "poll")) == false && list.Under(point, "poll").Length > 0)
        {
            list.Remarks.Warn(point, "ioBroker does not poll it, so it is only written.");
            return PointAccess.Write;
        }

        // ioBroker does not undo a formula when it writes.
        var isWritable = list.Text(point, Roles.Formula).Length == 0 && point.Type.Wire != WireType.String;
        return isWritable ? PointAccess.ReadWrite : PointAccess.Read;
    }

    public override void Finish(ListedPoint point, ListContext list)
    {
        if (!point.IsNumber && list.Text(point, Roles.Formula).Length > 0)
            throw new RowException("It has a formula, but is no number.");
        if (CellKinds.TruthOf(list.Under(point, "cw")) == true || CellKinds.TruthOf(list.Under(point, "wp")) == true)
            list.Remarks.Warn(point, "ioBroker writes it as a pulse or on every cycle, which is not carried over.");
    }

    public override void Join(List<ListedPoint> points, ListContext list)
    {
    }
}
