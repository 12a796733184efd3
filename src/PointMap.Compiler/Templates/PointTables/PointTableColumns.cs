using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Templates;

/// <summary>Which key a column of a point table holds, by its heading.</summary>
internal static class PointTableColumns
{
    public const string Name = "name", Table = "table", Function = "function", Address = "address";

    /// <summary>Some vendors multiply by such a column and others divide, so it can be neither read nor ignored.</summary>
    public const string Doubtful = "gain";

    private static readonly (string Key, string Headings)[] Synonyms =
    [
        (Name, "point pointname tag tagname signal signalname variable variablename parameter parametername"),
        (Table, "registertype regtype registertable area"),
        (Function, "functioncode fc"),
        (Address, "addr register reg registeraddress regaddress regaddr startaddress modbusaddress registernumber adresse"),
        (Doubtful, "divisor divider"),
        ("type", "datatype valuetype format dataformat typ datentyp"),
        ("scale", "multiplier factor coefficient scaling resolution faktor"),
        ("scaleFactor", "sf"),
        ("words", "registers registercount wordcount numberofregisters"),
        ("byteOrder", "endian endianness wordorder"),
        ("unit", "units uom engineeringunit engineeringunits einheit"),
        ("description", "desc"),
        ("access", "rw readwrite"),
        ("min", "minimum"),
        ("max", "maximum"),
        ("invalid", "sentinel"),
    ];

    private static readonly string[] Keys = [Name, Table, Function, Address, Doubtful, .. MemberReader.KeysOf(Section.Points)];

    /// <summary>Null for an unknown column. A remark in brackets, as in "Address (hex)", does not count.</summary>
    public static string? KeyOf(string heading)
    {
        var word = Word(heading);
        return Array.Find(Keys, key => IsOwnName(word, key)) ?? Array.Find(Synonyms, row => row.Headings.Split(' ').Contains(word)).Key;
    }

    /// <summary>Whether a heading is the key itself, which wins over a synonym.</summary>
    public static bool IsOwnName(string heading, string key) => Word(heading).Equals(key, StringComparison.OrdinalIgnoreCase);

    public static string? NearestKey(string heading) => heading.Length > 3 ? Wording.Nearest(Word(heading), Keys.Except([Doubtful]).Append("dataType")) : null;

    private static string Word(string heading) => heading.Length > Limits.NameLength ? "" : Spellings.Normalize(heading.Split('(', '[')[0]);
}
