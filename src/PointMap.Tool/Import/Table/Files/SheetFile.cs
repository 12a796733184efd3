using PointMap.Compiler.Documents;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;

namespace PointMap.Tool.Import.Table;

/// <summary>Reads a register list's file, whose kind shows in its bytes and not in its name.</summary>
internal static class SheetFile
{
    private const int SampledRows = 200;

    public static List<Sheet> Read(string path, Terminal terminal, Choices choices, Remarks remarks)
    {
        var bytes = ReadBytes(path, terminal);
        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..])
            return Workbook.Read(path, bytes);
        if (bytes is [0xD0, 0xCF, 0x11, 0xE0, ..])
            throw new CommandException($"'{path}' is an old or a password-protected workbook. Save it as .xlsx, without a password.");
        if (bytes.Length > Limits.FileBytes)
            throw new CommandException($"'{path}' is larger than the limit of {Limits.FileBytes >> 20} MB.");

        var file = Encodings.Decode(path, bytes);
        if (file.Decoding == Decoding.Garbled)
            throw new CommandException($"'{path}' is not CSV, TSV or xlsx.");
        if (file.Decoding == Decoding.Windows1252)
            remarks.Warn("The file is not Unicode, and is read as Windows-1252. Check the names and the units.");
        return [ReadText(file, choices)];
    }

    private static byte[] ReadBytes(string path, Terminal terminal)
    {
        using var input = terminal.OpenInput(path);
        using var bytes = new MemoryStream();
        var buffer = new byte[1 << 16];
        while (input.Read(buffer) is > 0 and var count)
        {
            bytes.Write(buffer, 0, count);
            if (bytes.Length > Workbook.MostBytes)
                throw new CommandException($"'{path}' is larger than the limit of {Workbook.MostBytes >> 20} MB.");
        }

        return bytes.ToArray();
    }

    private static Sheet ReadText(SourceFile file, Choices choices)
    {
        var firstLine = file.Line(0);
        var rows = firstLine.Text.TrimStart('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var declared, ..]
            ? new CsvRows(file, firstLine.End, declared)
            : new CsvRows(file, 0, PointTableHeader.Separators.MaxBy(separator => Fit(file, separator, choices)));
        var sheet = new Sheet("", [.. RowsOf(rows)], rows.Separator);
        if (rows.UnclosedQuote is { } quote)
            throw new CommandException($"{file.Path}({quote.LineNumber}): Nothing closes the quote that opens this cell.");
        return sheet;
    }

    /// <summary>The right separator shows the most headings or, failing that, splits most rows into the most cells.</summary>
    private static (int Headings, int Cells) Fit(SourceFile file, char separator, Choices choices)
    {
        var rows = RowsOf(new CsvRows(file, 0, separator)).Take(SampledRows).ToList();
        if (rows.Count == 0)
            return default;
        var headings = rows.Max(row => Headings.CountIn(row, choices));
        return (headings < 2 ? 0 : headings, rows.Select(row => row.Cells.Length).Order().ElementAt(rows.Count / 2));
    }

    private static IEnumerable<SheetRow> RowsOf(CsvRows rows)
    {
        while (rows.Next() is { } row)
            yield return new(row[0].Span.LineNumber, [.. row.Select(cell => new Cell(cell.Value))]);
    }
}
