using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace PointMap.Tool.Import.Table;

/// <summary>Reads the sheets of an xlsx file.</summary>
internal static class Workbook
{
    /// <summary>The most that a workbook may unpack to.</summary>
    public const int MostBytes = 64 << 20;

    private const int MostColumns = 256;
    private const int MostCells = 4_000_000;

    public static List<Sheet> Read(string path, byte[] bytes)
    {
        try
        {
            // The library asks for Windows-1252 whatever the file's kind.
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(Prepare(path, bytes));
            var sheets = new List<Sheet>();
            var budget = (long)MostCells;
            do
            {
                sheets.Add(ReadSheet(reader, ref budget));
            }
            while (reader.NextResult());
            return sheets;
        }
        catch (Exception e) when (e is ExcelReaderException or InvalidDataException or XmlException or FormatException
            or ArgumentException or InvalidOperationException or OverflowException or IndexOutOfRangeException or NullReferenceException)
        {
            throw new CommandException($"'{path}' is damaged, or is no xlsx workbook. {e.Message}");
        }
    }

    private static MemoryStream Prepare(string path, byte[] bytes)
    {
        var copy = new MemoryStream();
        using (var source = new ZipArchive(new MemoryStream(bytes)))
        using (var target = new ZipArchive(copy, ZipArchiveMode.Create, leaveOpen: true))
        {
            // An entry's stream ends at its stated length, so the statement can be trusted.
            if (source.Entries.Sum(entry => (decimal)entry.Length) > MostBytes)
                throw new CommandException($"'{path}' unpacks to more than the limit of {MostBytes >> 20} MB. Save the list as CSV.");
            foreach (var entry in source.Entries)
            {
                using var input = entry.Open();
                using var output = target.CreateEntry(entry.FullName, CompressionLevel.NoCompression).Open();
                if (entry.FullName.Contains("worksheets/") && entry.Name.EndsWith(".xml", StringComparison.Ordinal))
                    ShowFailedCells(input, output);
                else
                    input.CopyTo(output);
            }
        }

        copy.Position = 0;
        return copy;
    }

    /// <summary>The library reads an error, and a formula without a stored result, as an empty cell. This makes them text.</summary>
    private static void ShowFailedCells(Stream input, Stream output)
    {
        using var reader = XmlReader.Create(input);
        var sheet = XDocument.Load(reader, LoadOptions.PreserveWhitespace);
        var space = sheet.Root!.Name.Namespace;
        foreach (var cell in sheet.Descendants(space + "c").ToList())
        {
            var kind = cell.Attribute("t")?.Value;
            var result = cell.Element(space + "v")?.Value;
            var lacksResult = cell.Element(space + "f") is not null && (result is null || (result.Length == 0 && kind != "str"));
            if (kind != "e" && !lacksResult)
                continue;
            cell.SetAttributeValue("t", "str");
            cell.SetElementValue(space + "v", lacksResult ? "#UNCALCULATED!" : result ?? "#ERROR!");
        }

        sheet.Save(output, SaveOptions.DisableFormatting);
    }

    private static Sheet ReadSheet(IExcelDataReader reader, ref long budget)
    {
        var width = Math.Min(reader.FieldCount, MostColumns);
        var rows = new List<SheetRow>();
        var cells = new Cell[width];
        for (var number = 1; reader.Read(); number++)
        {
            for (var column = 0; column < width; column++)
                cells[column] = CellOf(reader, column);
            if (Array.TrueForAll(cells, cell => cell.Text.Length == 0))
                continue;
            Spend(ref budget, width);
            rows.Add(new(number, [.. cells]));
        }

        var numbers = rows.ConvertAll(row => row.Number);
        foreach (var range in (reader.MergeCells ?? []).Where(range => range.FromColumn < width))
        {
            // A merged cell holds for each of its rows. Across columns it holds for the first alone, as a title does.
            var first = numbers.BinarySearch(range.FromRow + 1);
            for (var at = first + 1; first >= 0 && at < rows.Count && rows[at].Number <= range.ToRow + 1; at++)
            {
                Spend(ref budget, 1);
                rows[at].Cells[range.FromColumn] = rows[first].Cells[range.FromColumn];
            }
        }

        return new(reader.Name ?? "", rows);
    }

    private static void Spend(ref long budget, int cells)
    {
        budget -= cells;
        if (budget < 0)
            throw new CommandException($"The workbook has more than the limit of {MostCells} cells. Save the list's sheet as CSV.");
    }

    /// <summary>A date stays one, so that a fraction which a spreadsheet took for a date is not read as a number.</summary>
    private static Cell CellOf(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => new(""),
        double number => new(number.ToString("G15", CultureInfo.InvariantCulture), IsNumber: true),
        DateTime date => new(date.ToString("s", CultureInfo.InvariantCulture)),
        var other => new(Convert.ToString(other, CultureInfo.InvariantCulture)!.Trim()),
    };
}
