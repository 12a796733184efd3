using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Documents;
using PointMap.Compiler.Text;
using static PointMap.Compiler.Templates.PointTableColumns;

namespace PointMap.Compiler.Templates;

/// <summary>Reads a <c>*.points.csv</c>: settles what each column holds, then makes a point of each row.</summary>
internal sealed class PointTableReader(TemplateSpec spec)
{
    private readonly DiagnosticBag _diagnostics = spec.Diagnostics;
    private List<TableColumn> _columns = [];

    public void Read(CancellationToken cancellation)
    {
        var header = PointTableHeader.Find(spec.File);
        if (header is null)
            _diagnostics.Report(spec.File.Span(0), Messages.NoHeader());
        if (header is null || !ReadHeadings(header.Headings) || ReadBody(header.Rows) is not { } rows)
        {
            spec.IsIncomplete = true;
            return;
        }

        OptionalColumns.IgnoreMisfits(_columns, rows);
        TakeFractionsAsScales(rows);
        var cells = new PointTableCells(header.Rows.Separator, _diagnostics);
        foreach (var (column, cell) in rows.SelectMany(row => row.Filled))
            cells.Learn(column.Key!, cell.Value);
        foreach (var row in rows)
        {
            cancellation.ThrowIfCancellationRequested();
            new TableRowReader(spec, row, cells).Read(_columns.Count, header.Rows.Separator);
        }

        if (header.Rows.UnclosedQuote is { } quote)
            _diagnostics.Report(quote, Messages.OpenQuote());
        spec.IsIncomplete |= header.Rows.UnclosedQuote is not null;
        new PointTableTraps(spec, _columns, rows).Check();
    }

    /// <summary>Of several columns for one key, its own name wins over a synonym, and decimal over hexadecimal.</summary>
    private static int Rank(TableColumn column) =>
        (IsOwnName(column.Heading.Value, column.Key!) ? 0 : 2) + (column.IsOptional ? 4 : 0) + (column.IsHex ? 1 : 0);

    private bool ReadHeadings(List<MappedText> headings)
    {
        _columns = [.. headings.Select((heading, index) => new TableColumn(index, heading))];
        _columns.ForEach(column => column.Key = column.NamedKey);
        foreach (var rivals in _columns.Where(column => column.Key is not null).GroupBy(column => column.Key!).ToList())
        {
            var ranked = rivals.OrderBy(Rank).ToList();
            if (ranked is [var best, { IsOptional: false } second, ..] && Rank(best) == Rank(second))
                _diagnostics.Report(second.Heading.Span, Messages.ColumnTwice(best.Heading.Value, second.Heading.Value, rivals.Key));
            foreach (var loser in ranked.Skip(1))
                loser.Key = null;
        }

        if (_columns.Find(column => column.Key == Doubtful) is { Heading: var gain })
            _diagnostics.Report(gain.Span, Messages.AmbiguousGain(gain.Value));
        if (!_columns.Exists(column => column.Key == Name))
            _diagnostics.Report(
                headings[0].Span, Messages.NoNameColumn(hasDescription: _columns.Exists(column => column.Key == "description")));
        return _diagnostics.ErrorCount == 0;
    }

    /// <summary>The rows that are points. Null if there are too many.</summary>
    private List<TableRow>? ReadBody(CsvRows source)
    {
        var rows = new List<TableRow>();
        while (source.Next() is { } cells)
        {
            if (rows.Count == Limits.Members)
            {
                TemplateReader.RefuseTooMany(spec, cells[0].Span);
                return null;
            }

            if (!IsRemark(cells))
                rows.Add(new(cells, _columns));
        }

        return [.. rows.Except(Placeholders(rows))];
    }

    /// <summary>A comment, the headings again, or a title between groups of points.</summary>
    private bool IsRemark(List<MappedText> row)
    {
        var filled = row.FindAll(cell => cell.Value.Length > 0);
        var isHeader = row.Select(cell => cell.Value).SequenceEqual(_columns.Select(column => column.Heading.Value));

        // In a column that is ignored, '#' may start a row's number.
        var mayBeNumber = filled.Count > 1 && _columns[0] is { Key: null } or { IsOptional: true };
        if (isHeader || (!mayBeNumber && (filled.Count > 1 ? row[0] : filled[0]).Value.StartsWith("#", StringComparison.Ordinal)))
            return true;
        if (filled.Count == 1)
            _diagnostics.Report(filled[0].Span, Messages.TitleRow(filled[0].Value));
        return filled.Count == 1;
    }

    /// <summary>
    /// The rows that only say that registers are reserved. A lone one with a type or an expression is a point of that name.
    /// </summary>
    private static List<TableRow> Placeholders(List<TableRow> rows)
    {
        var reserved = rows.FindAll(row => Spellings.Normalize(row[Name]?.Value ?? "") is "reserved" or "unused" or "notused");
        return reserved is [var only] && only.Filled.Any(entry => entry.Column.Key == "type" || entry.Column.HoldsExpressions)
            ? []
            : reserved;
    }

    /// <summary>A "scale factor" of 0.1 or 1/10 can be no exponent and no point, so its column holds multipliers.</summary>
    private void TakeFractionsAsScales(List<TableRow> rows)
    {
        if (_columns.Find(column => column.Key == "scaleFactor") is not { } factors || _columns.Exists(column => column.Key == "scale"))
            return;
        var values = rows.Select(row => row[factors]?.Value).OfType<string>().Select(PointTableCells.MultiplierIn).ToList();
        if (values.TrueForAll(value => value > 0) && values.Exists(value => value < 1))
            factors.Key = "scale";
    }
}
