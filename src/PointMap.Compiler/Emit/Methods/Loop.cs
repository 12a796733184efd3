using PointMap.Compiler.CSharp;

namespace PointMap.Compiler.Emit;

/// <summary>
/// A method that does the same for each of some rows of its table. What no row differs in is a constant.
/// It must not be inlined, or each request would have a copy again.
/// </summary>
internal sealed class Loop(string name, Parameters parameters, LoopBody body)
{
    private readonly List<(string Point, string[] Values)> _rows = [];

    private IReadOnlyList<Cell> Cells => body.Columns;

    /// <summary>Adds rows to the table, and gives the statement that runs them.</summary>
    public Statement Add(Batch batch)
    {
        var first = _rows.Count;
        _rows.AddRange(batch.Rows.Select(row => (row.Work.Name, row.Values)));
        return Statement.Do($"{name}(frame{parameters.Passed}, first: {first}, count: {batch.Rows.Count})");
    }

    public void Write(CodeWriter writer)
    {
        var tables = Enumerable.Range(0, Cells.Count)
            .Where(column => _rows.Exists(row => row.Values[column] != Cells[column].Value))
            .GroupBy(column => Cells[column].Type == "double")
            .Select(columns => columns.Key ? new Table("double", "Reals", [.. columns]) : new Table("int", "Rows", [.. columns]))
            .ToList();
        writer.Gap();
        writer.Line($"// For {_rows.Count} points, which differ only in their rows of the tables below. The first is {body.Step.Comment}");
        writer.Line("[MethodImpl(MethodImplOptions.NoInlining)]");
        writer.Line($"private static void {name}(Frame frame{parameters.Declared}, int first, int count)");
        writer.Block(() => writer.Statements(Locals(tables).Append(ForEachRow(tables))));
        foreach (var table in tables)
            WriteTable(writer, table);
    }

    private IEnumerable<Statement> Locals(List<Table> tables)
    {
        yield return Statement.Declare("var", "slots", "frame.Slots");
        if (body.NamesMasks)
            yield return FrameMethod.DeclareValues;
        if (body.Step.UsesScratch)
            yield return FrameMethod.DeclareScratch;
        foreach (var cell in Cells.Where((_, column) => !tables.Exists(table => table.Columns.Contains(column))))
            yield return Statement.Declare($"const {cell.Type}", cell.Name, cell.Value);
        foreach (var table in tables)
        {
            var rows = $"new ReadOnlySpan<{table.Type}>({name}{table.Suffix}, first * {table.Width}, count * {table.Width})";
            yield return Statement.Declare("var", table.Local, rows);
        }
    }

    private Statement ForEachRow(List<Table> tables)
    {
        var cells = tables.SelectMany(table =>
            table.Columns.Select((column, i) => Statement.Declare(Cells[column].Type, Cells[column].Name, $"{table.Local}[{i}]")));
        Statement[] each = [.. cells, body.Step.Mapped];
        if (tables.Count == 0)
            return Statement.For("", "count > 0", "count--", each);
        var steps = tables.Select(table => $"{table.Local} = {table.Local}.Slice({table.Width})");
        return Statement.For("", $"{tables[0].Local}.Length >= {tables[0].Width}", string.Join(", ", steps), each);
    }

    private void WriteTable(CodeWriter writer, Table table)
    {
        string Listed(Func<int, string> cell) => string.Join(", ", table.Columns.Select(cell));

        writer.Gap();
        writer.Line($"// {Listed(column => Cells[column].Name)}");
        writer.Line($"private static readonly {table.Type}[] {name}{table.Suffix} =");
        var rows = _rows.Select(row => $"{Listed(column => row.Values[column])}, // {CSharpText.Comment(row.Point)}");
        writer.Block(() => writer.Lines(rows), "};");
    }

    private sealed record Table(string Type, string Suffix, List<int> Columns)
    {
        public string Local => Suffix.ToLowerInvariant();

        public int Width => Columns.Count;
    }
}
