namespace PointMap.Compiler.Emit;

/// <summary>
/// A method that does the same for each of some rows of its table. What no row differs in is a constant.
/// It must not be inlined, or each request would have a copy again.
/// </summary>
internal sealed class Loop(string name, Parameters parameters, Step body, IReadOnlyList<Cell> cells)
{
    private readonly List<(string Point, string[] Values)> _rows = [];

    /// <summary>Adds rows to the table, and gives the statement that runs them.</summary>
    public string Add(Batch batch)
    {
        var first = _rows.Count;
        _rows.AddRange(batch.Rows.Select(row => (row.Work.Name, row.Values)));
        return $"{name}(frame{parameters.Passed}, first: {first}, count: {batch.Rows.Count});";
    }

    public void Write(CodeWriter writer)
    {
        var varying = Enumerable.Range(0, cells.Count).Where(column => _rows.Exists(row => row.Values[column] != cells[column].Value)).ToLookup(column => cells[column].Type == "double");
        var tables = varying.Select(columns => new Table(columns.Key ? "double" : "int", columns.Key ? "Reals" : "Rows", [.. columns])).ToList();
        List<string> each =
        [
            .. tables.SelectMany(table => table.Columns.Select((column, i) => $"{cells[column].Type} {cells[column].Name} = {table.Local}[{i}];")),
            .. body.Lines,
        ];
        var steps = tables.Select(table => $"{table.Local} = {table.Local}.Slice({table.Columns.Count})").ToList();
        writer.Gap();
        writer.Line($"// For {_rows.Count} points, which differ only in their rows of the tables below. The first is {body.Comment}");
        writer.Line("[MethodImpl(MethodImplOptions.NoInlining)]");
        writer.Line($"private static void {name}(Frame frame{parameters.Declared}, int first, int count)");
        writer.Block(() => writer.Lines(
        [
            "var slots = frame.Slots;",
            .. body.Statements.Any(line => line.Contains("values.")) ? [FrameMethod.DeclareValues] : (string[])[],
            .. body.UsesScratch ? ["Scratch scratch;"] : (string[])[],
            .. cells.Where((_, column) => !tables.Exists(table => table.Columns.Contains(column))).Select(cell => $"const {cell.Type} {cell.Name} = {cell.Value};"),
            .. tables.Select(table => $"var {table.Local} = new ReadOnlySpan<{table.Type}>({name}{table.Suffix}, first * {table.Columns.Count}, count * {table.Columns.Count});"),
            tables.Count == 0 ? "for (; count > 0; count--)" : $"for (; {tables[0].Local}.Length >= {tables[0].Columns.Count}; {string.Join(", ", steps)})",
            .. Attempt.Braced(each),
        ]));
        foreach (var table in tables)
        {
            writer.Gap();
            writer.Line($"// {string.Join(", ", table.Columns.Select(column => cells[column].Name))}");
            writer.Line($"private static readonly {table.Type}[] {name}{table.Suffix} =");
            writer.Block(() => writer.Lines(_rows.Select(row => $"{string.Join(", ", table.Columns.Select(column => row.Values[column]))}, // {CSharpText.Comment(row.Point)}")), "};");
        }
    }

    private sealed record Table(string Type, string Suffix, List<int> Columns)
    {
        public string Local => Suffix.ToLowerInvariant();
    }
}
