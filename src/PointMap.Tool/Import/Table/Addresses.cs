using System.Text.RegularExpressions;
using PointMap.Compiler.Templates;

namespace PointMap.Tool.Import.Table;

using PointMap.Compiler; // Here, so that its enums hide the runtime's.

/// <summary>Turns listed addresses into a table and a wire address, or asks how.</summary>
internal sealed partial class Addresses(ListContext list, List<ListedPoint> points)
{
    public static int FirstReference(RegisterTable table) => table switch
    {
        RegisterTable.Coil => 1,
        RegisterTable.Discrete => 10001,
        RegisterTable.Input => 30001,
        _ => 40001,
    };

    public void Resolve()
    {
        if (points.Count == 0)
            return;
        var addressing = list.Choices.Addressing ?? list.Dialect.AddressingOf(points) ?? Evident();
        var mayBeReferences = points.Count(point => AsReference(point) is not null) * 2 > points.Count;
        var untabled = points.Find(point => point.Table is null);

        // Numbers below 10000 are references only to coils, and lists of registers have them too.
        var showsReferences = mayBeReferences && points.Exists(point => point.Listed!.First > 10000);
        if (addressing is null)
            AskForBase(showsReferences);
        if (untabled is not null && addressing != Addressing.Modicon)
            AskForTable(untabled, addressing is null && showsReferences);
        if (addressing is null)
            return;
        foreach (var point in points)
            point.Try(_ => Place(point, addressing.Value));
    }

    private Addressing? Evident()
    {
        var column = list.Columns.OfAddresses.First();
        if (PointTableColumns.CountsFromOne(column.Heading))
            return Addressing.One;
        if (FromZero().IsMatch(column.Heading))
            return Addressing.Zero;
        var hasReferences = points.Exists(point => point.Listed!.First > 10000 && AsReference(point) is not null);
        if (!hasReferences && points.Exists(point => point.Listed!.First == 0))
            return Addressing.Zero;
        if (hasReferences && column.Heading.Contains("modicon", StringComparison.OrdinalIgnoreCase))
            return Addressing.Modicon;
        if (points.TrueForAll(point => point.Listed!.First > ushort.MaxValue && AsReference(point) is not null))
            return Addressing.Modicon;

        // References in one column and their wire addresses in another settle it too.
        var others = list.Columns.Unknown.Where(other => other.IsHex || Headings.RoleOf(other.Heading) is Roles.Address or Roles.Offset);
        foreach (var other in others)
        {
            if (hasReferences && points.TrueForAll(point => AsReference(point) is { } place
                && other.AddressIn(point.Row)?.First == place.Address))
                return Addressing.Modicon;
            if (points.TrueForAll(point => point.Table is { } table and not RegisterTable.Coil
                && other.AddressIn(point.Row)?.First == point.Listed!.First + FirstReference(table)))
                return Addressing.Zero;
        }

        return null;
    }

    private void AskForBase(bool showsReferences)
    {
        var sample = points.Find(point => showsReferences && point.Listed!.First > 10000 && AsReference(point) is not null) ?? points[0];
        var number = sample.Listed!.First;
        var table = sample.Table is { } known ? Spellings.Of(known) : "address";
        var answers = new List<Answer>();
        if (showsReferences && AsReference(sample) is { } place)
            answers.Add(new("modicon", $"it is {Spellings.Of(place.Table)} {place.Address} on the wire"));
        answers.Add(new("zero", $"it is {table} {number} on the wire"));
        answers.Add(new("one", $"it is {table} {number - 1} on the wire"));
        list.Remarks.Ask($"How do the addresses count? {Capital(sample.Label)} is listed at {number}.", Choices.AddressingOption, answers);
    }

    private void AskForTable(ListedPoint sample, bool mayBeSettled) => list.Remarks.Ask(
        $"Which table holds {sample.Label}, and the other rows that name none?"
            + (mayBeSettled ? " --addressing modicon settles this too." : ""),
        Choices.TableOption,
        new("holding", "it is read with function 3"),
        new("input", "it is read with function 4"),
        new("coil", "it is a bit, read with function 1"),
        new("discrete", "it is a bit, read with function 2"));

    private static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    private void Place(ListedPoint point, Addressing addressing)
    {
        if (addressing == Addressing.Modicon)
        {
            var place = AsReference(point) ?? throw new RowException("The address is no Modicon reference, or not one of its table.");
            if (point.Table is null && place.Table.HoldsBits() && point.Type.Wire != WireType.Bool
                && list.Text(point, Roles.Type).Length > 0)
                throw new RowException("The address is a Modicon reference to a bit, but the type is a register's.");
            point.Table = place.Table;
            point.WireAddress = place.Address;
        }
        else
        {
            point.WireAddress = point.Listed!.First - (addressing == Addressing.One ? 1 : 0);
        }

        if (point.WireAddress is < 0 or > ushort.MaxValue)
            throw new RowException("The address is not from 0 to 65535 on the wire.");
    }

    private (RegisterTable Table, int Address)? AsReference(ListedPoint point)
    {
        var number = point.Listed!.First;
        if (point.Listed.IsHex)
            return null;
        if (list.Dialect.HasLongReferences && point.Table is { } own && number - FirstReference(own) is >= 0 and <= ushort.MaxValue)
            return (own, number - FirstReference(own));
        var size = number > 99999 ? 100000 : 10000;
        RegisterTable? table = (number / size) switch
        {
            0 => RegisterTable.Coil,
            1 => RegisterTable.Discrete,
            3 => RegisterTable.Input,
            4 => RegisterTable.Holding,
            _ => null,
        };

        var agrees = point.Table is null || point.Table == table;
        return table is not null && agrees && number % size > 0 ? (table.Value, (number % size) - 1) : null;
    }

    [GeneratedRegex(@"(\b0|zero)[- ]?based|base[- ]?0\b|from 0\b|\b(pdu|wire)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex FromZero();
}
