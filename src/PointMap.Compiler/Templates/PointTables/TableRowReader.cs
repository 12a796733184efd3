using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Documents;
using PointMap.Compiler.Text;
using static PointMap.Compiler.Templates.PointTableColumns;

namespace PointMap.Compiler.Templates;

/// <summary>Makes of one row the keys that YAML would give for the same point, and reads them as such.</summary>
internal sealed class TableRowReader(TemplateSpec spec, TableRow row, PointTableCells cells)
{
    private readonly DiagnosticBag _diagnostics = spec.Diagnostics;
    private readonly List<(TableColumn Column, MappedText Cell)> _filled = [.. row.Filled];
    private readonly MappingNode _body = new(row.Cells[0].Span);

    /// <summary>An address that has no table beside it.</summary>
    private Located<NumberText>? _bareAddress;

    private (TableColumn Column, MappedText Cell) TableCell => _filled.Find(entry => entry.Column.Key is Table or Function);

    public void Read(int columnCount, char separator)
    {
        if (row[Name] is not { } name)
        {
            if (_filled.Exists(entry => !OptionalColumns.IsConverted(entry.Column)))
                _diagnostics.Report(_filled[0].Cell.Span, Messages.RowWithoutName());
            return;
        }

        _body.IsDamaged = !FitsHeadings(columnCount, separator);
        foreach (var (column, cell) in _body.IsDamaged ? [] : _filled)
            AddCell(column, cell);
        if (!_body.IsDamaged && row[Address] is null && TableCell.Cell is { } table)
            Refuse(table, Messages.TableWithoutAddress(name.Value));

        var member = MemberReader.Read(new ScalarNode(name, isPlain: false), _body, Section.Points, spec);
        if (_bareAddress is not null && member.Address is not null)
            _diagnostics.Report(_bareAddress.Span, Messages.RowWithTwoSources(name.Value));
        else
            member.Address ??= _bareAddress;
        member.IsFromTable = true;
        member.CountsFromOne = _filled.Exists(entry => entry.Column.HoldsAddresses && entry.Column.CountsFromOne);
        member.IsReference = _filled.Exists(entry => entry.Column.HoldsAddresses && entry.Column.HoldsReferences);
        spec.Members.Add(member);
    }

    private static bool Is(MappedText? cell, double number) =>
        cell is not null && ValueReader.ParseNumber(cell.Value.Replace(',', '.'))?.Real == number;

    private void AddCell(TableColumn column, MappedText cell)
    {
        var key = column.Key!;
        if (key is Name or Table or Function || SaysNothing(key, cell))
            return;
        if (OptionalColumns.IsConverted(column))
            OptionalColumns.Read(column, cell, row)?.ForEach(entry => Add(entry.Key, entry.Value, cell));
        else if (column.HoldsExpressions && _filled.Exists(entry => entry.Column.HoldsAddresses))
            Refuse(cell, Messages.ExpressionBesideAddress(column.Heading.Value));
        else if (key == Address)
            AddAddress(column, cell);
        else if (key == "type" && Spellings.Find<WireType>(cell.Value) is null && row.Type is { } type)
            AddType(type, cell);
        else if (key == "byteOrder" && OrderWords.Read(cell.Value, column.Heading.Value) is { } order)
            Add(key, Spellings.Of(order), cell);
        else if (key == "scale" && PointTableCells.Ratio(cell.Value) is var (multiplier, divisor))
            AddRatio(multiplier, divisor, cell);
        else
            Add(key, cells.Read(key, cell, column.IsHex), cell);
    }

    /// <summary>Lists fill in every cell of a column, also where it does not apply.</summary>
    private bool SaysNothing(string key, MappedText cell) => key switch
    {
        "min" or "max" => Is(row["min"], 0) && Is(row["max"], 0),
        "scale" => row.IsNoQuantity && Is(cell, 1),
        "offset" => row.IsNoQuantity && Is(cell, 0),
        "divisor" => Is(cell, 0) || Is(cell, 1),
        _ => false,
    };

    private void Add(string key, DocumentNode value, MappedText cell) => _body.Entries.Add((ScalarNode.Of(key, cell.Span), value));

    private void Add(string key, string value, MappedText cell) => Add(key, ScalarNode.Of(value, cell.Span), cell);

    private void Refuse(MappedText cell, Message message)
    {
        _diagnostics.Report(cell.Span, message);
        _body.IsDamaged = true;
    }

    private void AddRatio(string multiplier, string? divisor, MappedText cell)
    {
        Add("scale", multiplier, cell);
        if (divisor is not null)
            Add("divisor", divisor, cell);
    }

    private void AddType(WrittenType type, MappedText cell)
    {
        Add("type", Spellings.Of(type.Type), cell);
        var ownOrder = _filled.Find(entry => entry.Column.Key == "byteOrder");
        if (type.Order is { } order && ownOrder.Cell is null)
            Add("byteOrder", Spellings.Of(order), cell);
        else if (type.Order is not null && OrderWords.Read(ownOrder.Cell!.Value, ownOrder.Column.Heading.Value) != type.Order)
            Refuse(ownOrder.Cell, Messages.CellUnlikeType(cell.Value));
        AddCount("words", type.Words, cell);
        AddCount("length", type.Length, cell);
    }

    private void AddCount(string key, int? count, MappedText typeCell)
    {
        var own = _filled.Find(entry => entry.Column.Key == key && !entry.Column.IsOptional).Cell;
        if (count is not null && own is null)
            Add(key, $"{count}", typeCell);
        else if (count is { } given && !Is(own, given))
            Refuse(own!, Messages.CellUnlikeType(typeCell.Value));
    }

    private void AddAddress(TableColumn column, MappedText cell)
    {
        var range = row["length"] is null && row.Type?.Length is null ? cells.Range(cell, column.IsHex) : null;
        if (range is var (_, count))
            AddWords(count, cell);
        var value = range?.First ?? cells.Read(Address, cell, column.IsHex);
        if (TableCell.Cell is null)
        {
            _bareAddress = new ValueReader(ScalarNode.Of(Address, cell.Span), value, _diagnostics).WholeNumber();
            _body.IsDamaged |= _bareAddress is null;
        }
        else if (TableOf(TableCell.Column, TableCell.Cell) is { } table)
        {
            Add(Spellings.Of(table), value, cell);
        }
        else
        {
            _body.IsDamaged = true;
        }
    }

    /// <summary>A range of addresses says how many registers a point takes, and the rest of the row must agree.</summary>
    private void AddWords(int count, MappedText range)
    {
        var own = _filled.Find(
            entry => entry.Column.Key == "words" && (!entry.Column.IsOptional || row.Type?.Type == WireType.String)).Cell;
        var given = own?.Value ?? row.Type?.Words?.ToString(null, null);
        if (given is null)
            Add("words", $"{count}", range);
        else if (ValueReader.ParseNumber(given)?.Real != count)
            _diagnostics.Report((own ?? range).Span, Messages.RangeUnlikeWords(count, given));
    }

    /// <summary>An unquoted separator inside a cell shifts all that follows into the wrong columns.</summary>
    private bool FitsHeadings(int columnCount, char separator)
    {
        if (row.Cells.Count <= columnCount)
            return true;
        var isSplitNumber = separator == ',' && _filled.Exists(entry =>
            PointTableCells.IsFractional(entry.Column.Key!)
                && row.Cells[entry.Column.Index + 1].Value is { Length: > 0 } next
                && next.All(char.IsDigit));
        if (!isSplitNumber && row.Cells.Skip(columnCount).All(cell => cell.Value.Length == 0))
            return true;
        _diagnostics.Report(row.Cells[columnCount].Span, Messages.TooManyCells(row.Cells.Count, columnCount, separator));
        return false;
    }

    private RegisterTable? TableOf(TableColumn column, MappedText cell)
    {
        var code = ValueReader.ParseNumber(cell.Value)?.Whole;
        if (code is not null && column.Key != Function)
        {
            _diagnostics.Report(cell.Span, Messages.AmbiguousTable(cell.Value));
            return null;
        }

        var word = code switch { 1 or 5 or 15 => "coil", 2 => "discrete", 3 or 6 or 16 => "holding", 4 => "input", _ => cell.Value };
        return new ValueReader(ScalarNode.Of(Table, cell.Span), ScalarNode.Of(word, cell.Span), _diagnostics)
            .Choice<RegisterTable>()?.Value;
    }
}
