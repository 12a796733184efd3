using PointMap.Compiler.Templates;

namespace PointMap.Tool.Import.Table;

using PointMap.Compiler; // Here, so that its enums hide the runtime's.

/// <summary>Victron's workbook of GX registers, and the <c>attributes.csv</c> that its Modbus server runs on.</summary>
internal sealed class VictronDialect : Dialect
{
    private const string ServicePrefix = "com.victronenergy.";

    private static readonly string[] AttributeHeadings =
        ["dbus-service-name", "dbus-obj-path", "dbus-type", "dbus-unit", "Address", "Type", "Scalefactor", "writable"];

    public override string Note =>
        "Read as Victron's list: factors divide, and the high word is first. Each service answers on a unit id of its own, "
        + "so keep only the points of the one that you poll.";

    public override RegisterTable? Table => RegisterTable.Holding;

    public override ByteOrder? Order => ByteOrder.ABCD;

    public static Dialect? Find(Listing listing)
    {
        var first = listing.Rows[0].Row;
        var isAttributes = first.Cells.Length == AttributeHeadings.Length
            && first[0].Text.StartsWith(ServicePrefix, StringComparison.Ordinal);
        if (listing.Header.Length == 0 && isAttributes)
            listing.Header = AttributeHeadings;
        return listing.HasHeadings("dbusservicename", "dbusobjpath", "scalefactor") ? new VictronDialect() : null;
    }

    public override string? RoleOf(Column column) => column.Word switch
    {
        "dbusservicename" => Roles.Group,
        "dbusobjpath" => Roles.Name,
        "dbusunit" => Roles.Unit,
        "scalefactor" => Roles.Divisor,
        "dbustype" => Roles.Ignore,
        _ => null,
    };

    public override Addressing? AddressingOf(List<ListedPoint> points) => Addressing.Zero;

    /// <summary>Paths repeat from service to service.</summary>
    public override string TitleOf(ListedPoint point, ListContext list)
    {
        var path = list.Text(point, Roles.Name);
        if (list.Columns[Roles.Name]?.Word != "dbusobjpath")
            return path;
        var isReserved = path.Equals("reserved", StringComparison.OrdinalIgnoreCase);
        return isReserved || path.Length == 0 ? path : $"{list.Text(point, Roles.Group).Replace(ServicePrefix, "")} {path}";
    }

    public override ListedType? TypeOf(string word, ListedPoint point, ListContext list) =>
        word.StartsWith("internal[", StringComparison.OrdinalIgnoreCase) ? throw new RowException("The list gives it no type.") : null;

    public override PointAccess AccessOf(ListedPoint point, ListContext list) =>
        list.Text(point, Roles.Access) == "W" ? PointAccess.ReadWrite : base.AccessOf(point, list);
}
