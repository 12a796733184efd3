using System.Text.RegularExpressions;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Text;
using PointMap.Shared;

namespace PointMap.Compiler.Templates;

/// <summary>
/// Finds the ignored columns that could bear on a value. No list of dangerous headings can be complete, so a column counts
/// unless its heading or its cells show that it is harmless.
/// </summary>
internal sealed class IgnoredColumns(IReadOnlyList<TableColumn> columns, List<TableRow> rows)
{
    private const RegexOptions Loose = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
    private const int LongestCell = 300;

    private static readonly Regex Bearing = new(
        "scal|fact|fakt|divi|teiler|gain|mult|coef|ratio$|resol|precis|decimal|exp(onent)?$|power|conver|transf|formul|calc|equat|offs"
        + "|bit|mask|shift|byte|word|order|swap|endian|sign(ed|edness)?$|vorzeich|invert|negat|polar|len(gth)?$|size|width|count|quantity|qty"
        + "|type|format|coding|addr|adres|regist|func|invalid|sentinel",
        Loose);

    /// <summary>Columns for people. "bytes" and "position" are what our own messages tell users to rename a column to.</summary>
    private static readonly Regex Harmless = new(
        "^(bytes|position|no|nr|row|line|index|item|instance|page|since|role|room|icon|source|example|accuracy|status|rev(ision)?)$"
        + "|descr|comment|note|remark|info|help|meaning|explan|label|title|name|caption|group|categor|section|chapter|class$|default|initial|range"
        + "|firmware|version|author|date$|topic|path|beschreib|bemerk|kommentar|hinweis|bezeichn|gruppe",
        Loose);

    private static readonly Regex UnitId = new("^(modbus)?(device|slave|unit|station|node|server)(id|no|nr|number|address|addr)?$", Loose);

    /// <summary>A sentence that tells how to compute the value.</summary>
    private static readonly Regex Instruction = new(
        @"(?<![\w.])[x×*/÷] ?(0[.,]0*1|10+)(?![\w.,])|(raw|value|x) ?[*/] ?[0-9]|(divided?|multipl\w+) (it )?by|in (tenths|hundredths|0[.,]0*1)|^0[.,]0*1\b"
        + @"|\b(scale|scaling|factor)\W+[0-9]|\b(low|high) word first|\b[lm]sw first|little.endian|(word|byte).?swap",
        Loose);

    /// <summary>A column that seems to hold addresses, for a table that has none.</summary>
    public TableColumn? LikelyAddresses => columns.FirstOrDefault(column =>
        column.Key is null && CellsOf(column) is { Count: > 0 } cells && cells.Count * 2 > rows.Count && !IsRunningNumber(cells)
        && cells.TrueForAll(cell => ValueReader.ParseNumber(cell)?.Whole >= 0) && cells.Distinct().Count() == cells.Count);

    /// <summary>Each with what its cells seem to be.</summary>
    public IEnumerable<(TableColumn Column, ColumnHint Hint)> Find() =>
        from column in columns
        where column.Key is null && column.Heading.Value is not ['#', ..]
        let cells = CellsOf(column)
        let hint = cells.Count == 0 ? null : Judge(column, cells)
        where hint is not null
        select (column, hint);

    private static bool IsNumber(string cell) => ValueSyntax.Number(cell.Replace(',', '.')) is not null;

    private static bool IsRunningNumber(List<string> cells) =>
        cells.Count > 2
            && cells[0] is "0" or "1"
            && cells.Select((cell, i) => ValueReader.ParseNumber(cell)?.Whole - i).Distinct().Count() == 1;

    /// <summary>Sentences, or a different word in each row, are for people. A few words that recur are a code.</summary>
    private static bool IsText(List<string> cells)
    {
        var words = cells.FindAll(
            cell => cell.Count(char.IsLetter) * 2 > cell.Length && !cell.Contains("(") && TypeWords.Read(cell) is null);
        var isProse = words.Count(cell => cell.Count(char.IsWhiteSpace) >= 2) * 2 > cells.Count;
        return isProse || (cells.Count > 2 && words.Distinct().Count() * 10 >= cells.Count * 9);
    }

    private List<string> CellsOf(TableColumn column) =>
        [.. rows.Select(row => row[column]?.Value).OfType<string>().Select(cell => cell.Substring(0, Math.Min(cell.Length, LongestCell)))];

    private ColumnHint? Judge(TableColumn column, List<string> cells)
    {
        var word = Spellings.Normalize(column.Heading.Value);
        if (UnitId.IsMatch(word) && cells.TrueForAll(IsNumber))
            return cells.Distinct().Count() is > 1 and var count ? ColumnHints.UnitIds(count) : null;
        if (column.Misfit is { } misfit)
            return ColumnHints.Misfit(misfit.Value, misfit.Span.LineNumber, column.NamedKey!);
        if (RepeatsAnother(column))
            return null;
        if (MeantKey(column, cells) is { } key)
            return ColumnHints.Misspelt(key);
        var isHarmless = Harmless.IsMatch(word) && (word == "bytes" || !Bearing.IsMatch(word));
        if (isHarmless || (!Bearing.IsMatch(word) && (IsText(cells) || IsRunningNumber(cells))))
            return FindInstruction(column) is { } cell ? ColumnHints.Instruction(cell.Value, cell.Span.LineNumber) : null;
        if (cells.TrueForAll(cell => IsNumber(cell) && PointTableCells.MultiplierIn(cell) is > 0)
            && cells.Exists(cell => PointTableCells.MultiplierIn(cell) < 1))
            return ColumnHints.Multipliers;
        return ColumnHints.ForHeading(word, cells[0]);
    }

    /// <summary>As the hexadecimal addresses do beside the decimal ones, or a table's name beside its references.</summary>
    private bool RepeatsAnother(TableColumn column)
    {
        if (column.NamedKey is PointTableColumns.Name or PointTableColumns.Table or "description" or "unit")
            return true;
        decimal? NumberAt(TableRow row, TableColumn at) =>
            row[at]?.Value is { } cell ? ValueReader.ParseNumber(PointTableCells.AsHex(cell, at.IsHex) ?? cell)?.Whole : null;
        var addresses = columns.FirstOrDefault(other => other.Key == PointTableColumns.Address);
        var isNamedSo = column.NamedKey == PointTableColumns.Address || column.IsHex;
        return addresses is not null && isNamedSo && rows.Where(row => row[column] is not null)
            .Select(row => (NumberAt(row, column) - NumberAt(row, addresses)) % 10_000)
            .Distinct().ToList() is [not null];
    }

    /// <summary>Only a key that can take all the cells, and never a source: following the advice must not make up a value.</summary>
    private string? MeantKey(TableColumn column, List<string> cells)
    {
        var name = column.NamedKey is null ? PointTableColumns.NearestKey(column.Heading.Value) : null;
        if (name is null || columns.Any(other => other.Key == name))
            return null;
        var fits = (name == "dataType" ? null : PointTableColumns.All.First(key => key.Name == name).Form) switch
        {
            null => cells.TrueForAll(cell => TypeWords.Read(cell) is not null),
            ValueForm.Number or ValueForm.Whole => cells.TrueForAll(IsNumber),
            ValueForm.Address => name == PointTableColumns.Address && cells.TrueForAll(IsNumber),
            ValueForm.Choice choice =>
                cells.TrueForAll(
                    cell => choice.Words.Concat(choice.Synonyms).Contains(Spellings.Normalize(cell), StringComparer.OrdinalIgnoreCase)),
            ValueForm.Text => !cells.Exists(IsNumber),
            _ => false,
        };
        return fits ? name : null;
    }

    /// <summary>It is no news where the row has a scale or an order of its own.</summary>
    private MappedText? FindInstruction(TableColumn column) => rows
        .Where(
            row =>
                !row.Filled.Any(
                    entry => entry.Column.Key is "scale" or "divisor" or "scaleFactor" or "byteOrder" || entry.Column.HoldsExpressions))
        .Select(row => row[column])
        .FirstOrDefault(cell => cell is { Value.Length: <= LongestCell } && Instruction.IsMatch(cell.Value));
}
