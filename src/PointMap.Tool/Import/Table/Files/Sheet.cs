using PointMap.Compiler.Templates;

namespace PointMap.Tool.Import.Table;

/// <summary>A cell's trimmed text.</summary>
/// <param name="Text">Empty if it holds nothing.</param>
/// <param name="IsNumber">A workbook stored it as a number, so a point in it is surely a decimal mark.</param>
internal readonly record struct Cell(string Text, bool IsNumber = false)
{
    public bool IsEmpty => PointTableCells.IsEmpty(Text);
}

/// <summary>A row that has something in it, with the number that an editor or a spreadsheet shows.</summary>
internal sealed record SheetRow(int Number, Cell[] Cells)
{
    public Cell this[int column] => column < Cells.Length ? Cells[column] : new("");

    public IEnumerable<string> Texts => Cells.Select(cell => cell.Text);
}

/// <summary>A sheet of a workbook, or a text file. The latter has no name, and the former no separator.</summary>
internal sealed record Sheet(string Name, List<SheetRow> Rows, char? Separator = null);
