using PointMap.Compiler.Documents;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Templates;

/// <summary>One column of a point table.</summary>
/// <param name="index">From 0.</param>
/// <param name="heading">Its cell in the header.</param>
internal sealed class TableColumn(int index, MappedText heading)
{
    public int Index { get; } = index;

    public MappedText Heading { get; } = heading;

    /// <summary>What its cells are read as. Null if it is ignored.</summary>
    public string? Key { get; set; }

    /// <summary>The key that its heading names, also if it is ignored after all.</summary>
    public string? NamedKey { get; } = PointTableColumns.KeyOf(heading.Value);

    /// <summary>It is read only if all its cells fit their rows; see <see cref="OptionalColumns"/>.</summary>
    public bool IsOptional { get; } = PointTableColumns.IsOptional(heading.Value);

    /// <summary>Of an optional column that is ignored: the first cell that does not fit.</summary>
    public MappedText? Misfit { get; set; }

    public bool IsHex { get; } = heading.Value.IndexOf("hex", StringComparison.OrdinalIgnoreCase) >= 0;

    /// <summary>Its heading says that its addresses count from 1.</summary>
    public bool CountsFromOne { get; } = PointTableColumns.CountsFromOne(heading.Value);

    /// <summary>Its heading says that its addresses are Modicon references.</summary>
    public bool HoldsReferences { get; } = PointTableColumns.HoldsReferences(heading.Value);

    public bool HoldsAddresses =>
        Key == PointTableColumns.Address || (Key is not null && MemberKeys.Find(Key)?.Key.Form is ValueForm.Address);

    public bool HoldsExpressions => Key is not null && YamlTraps.IsExpressionKey(Key);
}

/// <summary>A row below the header.</summary>
internal sealed class TableRow(List<MappedText> cells, IReadOnlyList<TableColumn> columns)
{
    public List<MappedText> Cells { get; } = cells;

    /// <summary>The cells that are read and are not empty.</summary>
    public IEnumerable<(TableColumn Column, MappedText Cell)> Filled =>
        from column in columns
        where column.Key is not null && this[column] is not null
        select (column, this[column]!);

    /// <summary>What its column <c>type</c> says, if that can be read.</summary>
    public WrittenType? Type => this["type"] is { } cell ? field ??= TypeWords.Read(cell.Value) : null;

    /// <summary>Null if it is empty.</summary>
    public MappedText? this[TableColumn column] =>
        column.Index < Cells.Count && !PointTableCells.IsEmpty(Cells[column.Index].Value) ? Cells[column.Index] : null;

    public MappedText? this[string key] => columns.FirstOrDefault(column => column.Key == key) is { } found ? this[found] : null;

    /// <summary>Whether it is a coil or a discrete input, as far as its cells say.</summary>
    public bool HoldsBit =>
        (this["coil"] ?? this["discrete"]) is not null
        || Spellings.Find<RegisterTable>(this[PointTableColumns.Table]?.Value ?? "")?.HoldsBits() == true
        || ValueReader.ParseNumber(this[PointTableColumns.Function]?.Value ?? "")?.Whole is 1 or 2 or 5 or 15;

    /// <summary>Whether a scale has nothing to apply to.</summary>
    public bool IsNoQuantity =>
        HoldsBit || Type?.Type is WireType.Bool or WireType.String || (this["bit"] ?? this["enum"] ?? this["flags"]) is not null;
}
