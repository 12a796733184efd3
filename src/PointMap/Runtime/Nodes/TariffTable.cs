using System.Text;

namespace PointMap.Runtime;

/// <summary>The cells of a tariff schedule, which metadata holds as CSV text or as a list of rows.</summary>
internal static class TariffTable
{
    /// <summary>The rows that are not blank, with their cells trimmed.</summary>
    /// <exception cref="FormatException">The value is no table.</exception>
    public static List<List<string>> Read(Value source)
    {
        var rows = source.Kind == ValueKind.Text ? FromCsv(TextOf(source)) : ItemsOf(source).Select(CellsOf);
        return [.. rows.Where(row => row.Exists(cell => cell.Length > 0))];
    }

    private static Value[] ItemsOf(Value list) => list.List is { } items ? items.Span.ToArray() : throw new FormatException();

    private static List<string> CellsOf(Value row) => [.. ItemsOf(row).Select(cell => TextOf(cell).Trim())];

    /// <summary>A number counts as it was spelt, and null as an empty cell.</summary>
    private static string TextOf(Value cell) => cell.Kind switch
    {
        ValueKind.None => "",
        ValueKind.List or ValueKind.Object => throw new FormatException(),
        _ => cell.Text.GetValueOrDefault().Span.ToString(),
    };

    private static IEnumerable<List<string>> FromCsv(string csv)
    {
        List<string> row = [];
        var cell = new StringBuilder();
        var isQuoted = false;
        csv += '\n';
        for (var at = 0; at < csv.Length; at++)
        {
            var letter = csv[at];
            if (letter == '"' && isQuoted && csv[at + 1] == '"')
            {
                cell.Append('"');
                at++;
            }
            else if (letter == '"')
            {
                isQuoted = !isQuoted;
            }
            else if (isQuoted || letter is not (',' or '\n' or '\r'))
            {
                cell.Append(letter);
            }
            else
            {
                row.Add(cell.ToString().Trim());
                cell.Clear();
                if (letter == ',')
                    continue;
                yield return row;
                row = [];
            }
        }

        if (isQuoted)
            throw new FormatException();
    }
}
