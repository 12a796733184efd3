using PointMap.Compiler.Templates;

namespace PointMap.Tool.Import.Table;

/// <summary>What a column can hold: a point's key, or something that only an import reads.</summary>
internal static class Roles
{
    public const string Name = PointTableColumns.Name;
    public const string Table = PointTableColumns.Table;
    public const string Function = PointTableColumns.Function;
    public const string Address = PointTableColumns.Address;
    public const string Type = "type";
    public const string Scale = "scale";
    public const string Divisor = "divisor";
    public const string Exponent = "exponent";
    public const string ScaleFactor = "scaleFactor";
    public const string Offset = "offset";
    public const string Formula = "formula";
    public const string Unit = "unit";
    public const string Words = "words";
    public const string Order = "byteOrder";
    public const string Bit = "bit";
    public const string Bits = "bits";
    public const string Mask = PointTableColumns.Mask;
    public const string Min = "min";
    public const string Max = "max";
    public const string Enum = "enum";
    public const string Access = "access";
    public const string Description = "description";
    public const string UnitId = "unitId";
    public const string Ignore = "ignore";

    /// <summary>The number of implied decimal places: 2 divides by 100.</summary>
    public const string Places = "places";

    /// <summary>Addresses that are hexadecimal without saying so.</summary>
    public const string HexAddress = "hexAddress";

    /// <summary>A size in bytes.</summary>
    public const string Bytes = "bytes";

    /// <summary>Whether an integer is signed.</summary>
    public const string Signed = "signed";

    /// <summary>A category, which tells repeated names apart.</summary>
    public const string Group = "group";

    /// <summary>Columns of addresses that also give their table.</summary>
    public static IReadOnlyList<string> Tables { get; } = ["holding", "input", "coil", "discrete"];

    /// <summary>Keys of a point whose cells are carried over as the compiler reads them.</summary>
    public static IReadOnlyList<string> Plain { get; } =
    [
        "invalid", "flags", "length", "stride", "chars", "decimals", "sign", "radix", "invert", "encoding",
        "every", "kind", "aggregate", "publish", "property",
    ];

    public static IReadOnlyList<string> All { get; } =
    [
        Name, Table, Function, Address, HexAddress, .. Tables, Type, Signed, Words, Bytes, Order, Bit, Bits, Mask, Scale, Divisor,
        Exponent, Places, ScaleFactor, Offset, Formula, Unit, Min, Max, Enum, Access, Description, Group, UnitId,
        .. Plain, Ignore,
    ];

    public static string? Find(string word) => All.FirstOrDefault(role => role.Equals(word, StringComparison.OrdinalIgnoreCase));
}
