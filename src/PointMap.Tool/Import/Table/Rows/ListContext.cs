namespace PointMap.Tool.Import.Table;

/// <summary>What the readers of one listing's rows share.</summary>
internal sealed record ListContext(
    Listing Listing, ColumnSet Columns, CellValues Values, Dialect Dialect, Choices Choices, Remarks Remarks)
{
    public Cell Cell(ListedPoint point, string role) => Columns.CellOf(point.Row, role);

    public string Text(ListedPoint point, string role) => Cell(point, role).Text;

    /// <summary>The cell under a heading, whatever its role.</summary>
    public string Under(ListedPoint point, string word) =>
        Columns.All.Find(column => column.Word == word) is { } found ? point.Row[found.Index].Text : "";
}
