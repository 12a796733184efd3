using PointMap.Compiler.Documents;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Templates;

/// <summary>The row of a table that names its columns.</summary>
/// <param name="Headings">Its cells.</param>
/// <param name="Rows">Gives the rows below it.</param>
internal sealed record PointTableHeader(List<MappedText> Headings, CsvRows Rows)
{
    public const string Separators = ",;\t|";

    private const int MostTitleRows = 50;

    /// <summary>The separator is the one under which some row has the most known headings. Null if no row has enough.</summary>
    public static PointTableHeader? Find(SourceFile file)
    {
        var firstLine = file.Line(0);
        if (firstLine.Text.TrimStart('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var declared, ..])
            return Find(new CsvRows(file, firstLine.End, declared));
        return Separators.Select(separator => Find(new CsvRows(file, 0, separator)))
            .OfType<PointTableHeader>()
            .OrderByDescending(header => KeysIn(header.Headings).Count)
            .FirstOrDefault();
    }

    private static PointTableHeader? Find(CsvRows rows)
    {
        for (var count = 0; count < MostTitleRows && rows.Next() is { } row; count++)
        {
            var keys = KeysIn(row);
            if (keys.Count > 2 || (keys.Count == 2 && keys.Contains(PointTableColumns.Name)))
                return new(row, rows);
        }

        return null;
    }

    private static List<string> KeysIn(List<MappedText> row) =>
        [.. row.Select(cell => PointTableColumns.KeyOf(cell.Value)).OfType<string>()];
}
