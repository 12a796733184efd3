using PointMap.Compiler.Templates;

namespace PointMap.Tool.Import.Table;

using PointMap.Compiler; // Here, so that its enums hide the runtime's.

/// <summary>The conventions of the program that a list was written for. This class itself stands for a list of no known program.</summary>
internal class Dialect
{
    /// <summary>Tells the user what is taken for granted. Null if nothing is.</summary>
    public virtual string? Note => null;

    public bool IsKnown => Note is not null;

    public virtual RegisterTable? Table => null;

    public virtual ByteOrder? Order => null;

    public virtual bool? AreLimitsRaw => null;

    public virtual bool ZeroFactorIsOne => false;

    public virtual bool FormulaReplacesFactors => false;

    public virtual bool SizesOnlyStrings => false;

    public virtual bool AllowsSurplusCells => false;

    /// <summary>Whether a reference is any number from its table's first, so that 50001 is holding register 10000.</summary>
    public virtual bool HasLongReferences => false;

    public static Dialect Of(Listing listing, string fileName) =>
        IoBrokerDialect.Find(listing) ?? NibeDialect.Find(listing) ?? VictronDialect.Find(listing)
            ?? GatewayDialect.Find(listing, fileName)
        ?? new Dialect();

    /// <summary>Null leaves the column to its heading and its cells.</summary>
    public virtual string? RoleOf(Column column) => null;

    public virtual Addressing? AddressingOf(List<ListedPoint> points) => null;

    public virtual string TitleOf(ListedPoint point, ListContext list) => list.Text(point, Roles.Name);

    /// <summary>Null leaves the word to the compiler's spellings.</summary>
    public virtual ListedType? TypeOf(string word, ListedPoint point, ListContext list) => null;

    /// <summary>Adds what the dialect knows to a type that it did not read itself.</summary>
    public ListedType Adapt(ListedType type) => type with { Order = type.Order ?? Order };

    public virtual PointAccess AccessOf(ListedPoint point, ListContext list)
    {
        var text = list.Text(point, Roles.Access);
        if (list.Columns[Roles.Access]?.Word is "writable" or "writeable" && CellKinds.TruthOf(text) == true)
            return PointAccess.ReadWrite;
        return Spellings.Find<PointAccess>(text) ?? PointAccess.Read;
    }

    /// <summary>Has the last word on a row.</summary>
    public virtual void Finish(ListedPoint point, ListContext list)
    {
    }

    /// <summary>Joins the rows that are one value.</summary>
    public virtual void Join(List<ListedPoint> points, ListContext list) => WordPairs.Join(points, list.Remarks);
}
