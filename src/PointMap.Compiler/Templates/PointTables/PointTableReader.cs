using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Documents;
using PointMap.Compiler.Text;
using static PointMap.Compiler.Templates.PointTableColumns;

namespace PointMap.Compiler.Templates;

/// <summary>Reads a <c>*.points.csv</c>: finds its separator and its headings, then makes a point of each row.</summary>
internal sealed class PointTableReader(TemplateSpec spec)
{
    private readonly DiagnosticBag _diagnostics = spec.Diagnostics;
    private List<MappedText> _headings = [];

    /// <summary>By column; null for one that is ignored.</summary>
    private string?[] _keys = [];

    /// <summary>By column: it holds addresses, and its heading says that they count from 1.</summary>
    private bool[] _countsFromOne = [];

    public void Read(CancellationToken cancellation)
    {
        var header = PointTableHeader.Find(spec.File);
        if (header is null)
            _diagnostics.Report(spec.File.Span(0), Messages.NoHeader());
        if (header is not { Rows: var rows } || !ReadHeadings(header.Headings))
        {
            spec.IsIncomplete = true;
            return;
        }

        var (body, cells) = (new List<List<MappedText>>(), new PointTableCells(rows.Separator, _diagnostics));
        while (rows.Next() is { } row)
        {
            if (body.Count == Limits.Members)
            {
                TemplateReader.RefuseTooMany(spec, row[0].Span);
                return;
            }

            if (!IsRemark(row))
                body.Add(row);
            foreach (var (key, cell, _) in Filled(row))
                cells.Learn(key, cell.Value);
        }

        body = [.. body.Except(Placeholders(body))];
        foreach (var row in body)
        {
            cancellation.ThrowIfCancellationRequested();
            ReadRow(row, cells, rows.Separator);
        }

        if (rows.UnclosedQuote is { } quote)
            _diagnostics.Report(quote, Messages.OpenQuote());
        spec.IsIncomplete |= rows.UnclosedQuote is not null;
        new PointTableTraps(spec, _headings, _keys).Check(body);
    }

    private bool ReadHeadings(List<MappedText> headings)
    {
        _headings = headings;
        _keys = [.. _headings.Select(heading => KeyOf(heading.Value))];
        foreach (var rivals in Enumerable.Range(0, _keys.Length).GroupBy(column => _keys[column]).ToList())
        {
            if (rivals.Key is null)
                continue;
            var ranked = rivals.OrderBy(Rank).ToList();
            if (ranked.Count > 1 && Rank(ranked[0]) == Rank(ranked[1]))
                _diagnostics.Report(_headings[ranked[1]].Span, Messages.ColumnTwice(_headings[ranked[0]].Value, _headings[ranked[1]].Value, rivals.Key));
            ranked.Skip(1).ToList().ForEach(column => _keys[column] = null);
        }

        _countsFromOne = [.. _keys.Select((key, column) => key is Address or "holding" or "input" or "coil" or "discrete" && CountsFromOne(_headings[column].Value))];
        if (Array.IndexOf(_keys, Doubtful) is >= 0 and var gain)
            _diagnostics.Report(_headings[gain].Span, Messages.AmbiguousGain(_headings[gain].Value));
        if (!_keys.Contains(Name))
            _diagnostics.Report(_headings[0].Span, Messages.NoNameColumn(hasDescription: _keys.Contains("description")));
        return _diagnostics.ErrorCount == 0;

        int Rank(int column) => (IsOwnName(_headings[column].Value, _keys[column]!) ? 0 : 2) + (IsHex(column) ? 1 : 0);
    }

    private bool IsHex(int column) => _headings[column].Value.IndexOf("hex", StringComparison.OrdinalIgnoreCase) >= 0;

    private IEnumerable<(string Key, MappedText Cell, int Column)> Filled(List<MappedText> row) =>
        Enumerable.Range(0, Math.Min(row.Count, _keys.Length))
            .Where(column => _keys[column] is not null && !PointTableCells.IsEmpty(row[column].Value))
            .Select(column => (_keys[column]!, row[column], column));

    /// <summary>A comment, the headings again, or a title between groups of points.</summary>
    private bool IsRemark(List<MappedText> row)
    {
        var filled = row.FindAll(cell => cell.Value.Length > 0);
        if (row.Select(cell => cell.Value).SequenceEqual(_headings.Select(cell => cell.Value)) || (row[0].Value.StartsWith("#", StringComparison.Ordinal) && _keys[0] is not null))
            return true;
        if (filled.Count == 1)
            _diagnostics.Report(filled[0].Span, Messages.TitleRow(filled[0].Value));
        return filled.Count == 1;
    }

    /// <summary>The rows that only say that registers are reserved. A lone one with a type or an expression is a point of that name.</summary>
    private List<List<MappedText>> Placeholders(List<List<MappedText>> body)
    {
        var rows = body.FindAll(row => Filled(row).Any(entry => entry.Key == Name && Spellings.Normalize(entry.Cell.Value) is "reserved" or "unused" or "notused"));
        return rows is [var only] && Filled(only).Any(entry => entry.Key == "type" || YamlTraps.IsExpressionKey(entry.Key)) ? [] : rows;
    }

    private void ReadRow(List<MappedText> row, PointTableCells cells, char separator)
    {
        var filled = Filled(row).ToList();
        if (filled.Find(entry => entry.Key == Name).Cell is not { } name)
        {
            if (filled.Count > 0)
                _diagnostics.Report(filled[0].Cell.Span, Messages.RowWithoutName());
            return;
        }

        var body = new MappingNode(name.Span) { IsDamaged = !FitsHeadings(row, separator) };
        Located<NumberText>? bareAddress = null;
        foreach (var (key, cell, column) in body.IsDamaged ? [] : filled.Where(entry => entry.Key is not (Name or Table or Function)))
        {
            var range = key == Address && !filled.Exists(entry => entry.Key == "length") ? cells.Range(cell, IsHex(column)) : null;
            if (range is var (_, count))
                AddWords(body, count, cell.Span, filled.Find(entry => entry.Key == "words").Cell);
            var value = range?.First ?? cells.Read(key, cell, IsHex(column));
            var tableCell = key == Address ? filled.Find(entry => entry.Key is Table or Function) : default;
            if (key == Address && tableCell.Cell is null)
                body.IsDamaged |= (bareAddress = new ValueReader(ScalarNode.Of(key, cell.Span), value, _diagnostics).WholeNumber()) is null;
            else if ((key == Address ? TableOf(tableCell.Key, tableCell.Cell) : key) is { } yamlKey)
                body.Entries.Add((ScalarNode.Of(yamlKey, cell.Span), value));
            else
                body.IsDamaged = true;
        }

        if (!body.IsDamaged && !filled.Exists(entry => entry.Key == Address) && filled.Find(entry => entry.Key is Table or Function).Cell is { } table)
        {
            _diagnostics.Report(table.Span, Messages.TableWithoutAddress(name.Value));
            body.IsDamaged = true;
        }

        var member = MemberReader.Read(new ScalarNode(name, isPlain: false), body, Section.Points, spec);
        if (bareAddress is not null && (member.Expression is not null || member.Address is not null))
            _diagnostics.Report(bareAddress.Span, Messages.RowWithTwoSources(name.Value));
        else
            member.Address ??= bareAddress;
        member.IsFromTable = true;
        member.CountsFromOne = filled.Exists(entry => _countsFromOne[entry.Column]);
        spec.Members.Add(member);
    }

    /// <summary>A range of addresses says how many registers a point takes, and the type must agree.</summary>
    private void AddWords(MappingNode body, int count, SourceSpan range, MappedText? given)
    {
        if (given is null)
            body.Entries.Add((ScalarNode.Of("words", range), ScalarNode.Of($"{count}", range)));
        else if (ValueReader.ParseNumber(given.Value)?.Real != count)
            _diagnostics.Report(given.Span, Messages.RangeUnlikeWords(count, given.Value));
    }

    /// <summary>An unquoted separator inside a cell shifts all that follows into the wrong columns.</summary>
    private bool FitsHeadings(List<MappedText> row, char separator)
    {
        var isSplitNumber = separator == ',' && Filled(row).Any(entry =>
            PointTableCells.IsFractional(entry.Key) && entry.Column + 1 < row.Count && row[entry.Column + 1].Value is { Length: > 0 } next && next.All(char.IsDigit));
        if (row.Count <= _headings.Count || (!isSplitNumber && row.Skip(_headings.Count).All(cell => cell.Value.Length == 0)))
            return true;
        _diagnostics.Report(row[_headings.Count].Span, Messages.TooManyCells(row.Count, _headings.Count, separator));
        return false;
    }

    private string? TableOf(string column, MappedText cell)
    {
        var code = ValueReader.ParseNumber(cell.Value)?.Whole;
        if (code is not null && column != Function)
        {
            _diagnostics.Report(cell.Span, Messages.AmbiguousTable(cell.Value));
            return null;
        }

        var word = code switch { 1 or 5 or 15 => "coil", 2 => "discrete", 3 or 6 or 16 => "holding", 4 => "input", _ => cell.Value };
        return new ValueReader(ScalarNode.Of(Table, cell.Span), ScalarNode.Of(word, cell.Span), _diagnostics).Choice<RegisterTable>() is { } table ? Spellings.Of(table.Value) : null;
    }
}
