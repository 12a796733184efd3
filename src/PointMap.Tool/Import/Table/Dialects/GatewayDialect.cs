using System.Text.Json;
using System.Text.RegularExpressions;
using PointMap.Compiler.Templates;

namespace PointMap.Tool.Import.Table;

using PointMap.Compiler; // Here, so that its enums hide the runtime's.

/// <summary>The registry maps of PythonProtocolGateway.</summary>
/// <param name="table">The one that the file's name gives, if it is named as the gateway wants.</param>
internal sealed partial class GatewayDialect(RegisterTable? table) : Dialect
{
    public override string Note =>
        "Read as a PythonProtocolGateway map: the number in a unit multiplies, and the high word is first. "
        + "Codes and overrides in other files are not read.";

    public override RegisterTable? Table => table;

    public override ByteOrder? Order => ByteOrder.ABCD;

    public override bool ZeroFactorIsOne => true;

    /// <summary>The gateway takes cells by their place, and the surplus ones are notes.</summary>
    public override bool AllowsSurplusCells => true;

    public static Dialect? Find(Listing listing, string fileName) => listing.HasHeadings("variablename", "documentedname", "register")
        ? new GatewayDialect(Spellings.Find<RegisterTable>(MapName().Match(fileName).Groups[1].Value))
        : null;

    public override string? RoleOf(Column column) => column.Word switch
    {
        "variablename" => Roles.Name,
        "register" => Roles.Address,
        "datatype" => Roles.Type,
        "unit" => Roles.Scale,
        "values" => Roles.Enum,
        "writable" or "write" => Roles.Access,
        "" or "documentedname" or "length" or "writeable" or "customerwrite" => Roles.Ignore,
        _ => null,
    };

    public override Addressing? AddressingOf(List<ListedPoint> points) => Addressing.Zero;

    public override string TitleOf(ListedPoint point, ListContext list) =>
        list.Text(point, Roles.Name) is { Length: > 0 } name ? name : list.Under(point, "documentedname");

    public override ListedType? TypeOf(string word, ListedPoint point, ListContext list)
    {
        if (Field().Match(word) is { Success: true } field && CellValues.Parse(field.Groups[1].Value) is >= 1 and <= 16 and var bits)
        {
            var isWhole = bits == 16 && point.Listed!.Bit is null;
            return Adapt(new(WireType.UInt16) { FieldBits = isWhole ? null : (int)bits, IsFlags = field.Groups[2].Success });
        }

        if (Ascii().Match(word) is { Success: true } ascii)
        {
            var order = ascii.Groups[1].Success ? ByteOrder.BADC : ByteOrder.ABCD;
            return new(WireType.String) { Order = order, Words = (int?)CellValues.Parse(ascii.Groups[2].Value) ?? 1 };
        }

        return word.ToUpperInvariant() switch
        {
            "" => Adapt(new(WireType.UInt16)),
            "BYTE" or "UINT8" => Adapt(new(WireType.UInt16) { FieldBits = 8 }),
            "UINT" => Adapt(new(WireType.UInt32)),
            "SHORT" or "INT16" => Signed(word, WireType.Int16, point, list),
            "INT" or "INT32" => Signed(word, WireType.Int32, point, list),
            "HEX" => Adapt(new(WireType.String) { Words = 1, Extra = ("encoding", "hex") }),
            "32BIT_FLAGS" or [.., 'S', 'B', 'I', 'T'] or [.., 'S', 'M', 'B', 'I', 'T'] =>
                throw new RowException("The gateway reads its type otherwise than it documents it."),
            _ => null,
        };
    }

    public override PointAccess AccessOf(ListedPoint point, ListContext list) => list.Text(point, Roles.Access).ToUpperInvariant() switch
    {
        "W" or "RW" or "R/W" or "YES" => PointAccess.ReadWrite,
        "WO" => PointAccess.Write,
        "RD" or "D" or "DISABLED" or "READDISABLED" => throw new RowException("The list disables it."),
        _ => PointAccess.Read,
    };

    public override void Finish(ListedPoint point, ListContext list)
    {
        if (point is { IsNumber: true, Listed.Count: > 1 })
        {
            point.Type = point.Type with { Order = null };
            list.Remarks.Warn(point, "The gateway joins the registers of a range as text. Here they are one number.");
        }

        // Other text in this column only informs.
        point.Codes = null;
        var text = list.Text(point, Roles.Enum);
        try
        {
            using var codes = text.StartsWith('{') ? JsonDocument.Parse(text) : null;
            point.Codes = codes?.RootElement.EnumerateObject()
                .Select(code => (point.Type.IsFlags ? code.Name.TrimStart('b') : code.Name, code.Value.ToString())).ToList();
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            list.Remarks.Warn(point, "Its codes are not in the list, or are no JSON, so it stays a number.");
        }
    }

    /// <summary>Rows whose documented names end in H and L are one value of 32 bits.</summary>
    public override void Join(List<ListedPoint> points, ListContext list)
    {
        for (var at = points.Count - 1; at > 0; at--)
        {
            var high = points[at - 1];
            var low = points[at];
            var name = DocumentedName(low, list);
            if (!name.EndsWith("_l", StringComparison.Ordinal) || DocumentedName(high, list).Replace("_h", "_l") != name)
                continue;
            if (high.Refusal is not null || low.Refusal is not null || low.Listed!.First != high.Listed!.First + 1)
            {
                high.Refusal ??= "It is half of a value whose other half cannot be read, or is not beside it.";
                low.Refusal ??= high.Refusal;
                continue;
            }

            var ownTypeScale = high.Type.Scale;
            if (IsUntyped(high))
                high.Type = IsUntyped(low) ? Adapt(new(WireType.UInt32)) : low.Type;
            if (high.Type.Wire.Registers() != 2)
                high.Refusal = low.Refusal = "It is half of a value whose type has only 16 bits.";
            else
                Absorb(high, ownTypeScale, low, list);
            if (low.Refusal is null)
                points.RemoveAt(at);
        }
    }

    private static void Absorb(ListedPoint high, decimal ownTypeScale, ListedPoint low, ListContext list)
    {
        if (list.Text(high, Roles.Name).Length == 0)
            high.Title = high.Title[..^2];
        var unitFactor = high.Unit.Length > 0 ? high.Scale / ownTypeScale : low.Scale / low.Type.Scale;
        high.Scale = unitFactor * high.Type.Scale;
        high.Unit = high.Unit.Length > 0 ? high.Unit : low.Unit;
    }

    private static bool IsUntyped(ListedPoint point) => point is { Bits: null, Type: { Wire: WireType.UInt16, IsFlags: false } };

    private static string DocumentedName(ListedPoint point, ListContext list) =>
        list.Under(point, "documentedname").ToLowerInvariant().Replace(' ', '_');

    /// <summary>The gateway negates signed registers. Some maps make up for that with a negative unit, and others do not.</summary>
    private ListedType Signed(string word, WireType wire, ListedPoint point, ListContext list)
    {
        var type = Spellings.Of(wire);
        if (table is null)
        {
            list.Remarks.Warn($"'{word}' keeps its sign, although the gateway negates it. For that, add --type \"{word}={type}*-1\".");
        }
        else
        {
            list.Remarks.Ask(
                $"The gateway negates each '{word.ToUpperInvariant()}', such as {point.Label}. Should the template?",
                Choices.TypeOption,
                new($"{word.ToUpperInvariant()}={type}*-1", "a raw 215 counts as -215, as in the gateway"),
                new($"{word.ToUpperInvariant()}={type}", "a raw 215 counts as 215, as on the wire"));
        }

        return Adapt(new(wire));
    }

    [GeneratedRegex(@"\.(holding|input)_registry_map\b")]
    private static partial Regex MapName();

    [GeneratedRegex(@"\A([0-9]{1,2})bit(_flags)?\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Field();

    [GeneratedRegex(@"\Aascii(_le)?(?:\.([0-9]{1,3}))?\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Ascii();
}
