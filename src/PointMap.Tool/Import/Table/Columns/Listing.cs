namespace PointMap.Tool.Import.Table;

using PointMap.Compiler; // Here, so that its enums hide the runtime's.

/// <summary>A row below a header, with the title above it and the table that the titles so far have named.</summary>
internal sealed record BodyRow(SheetRow Row, string? Section, RegisterTable? Table);

/// <summary>A header and its rows. A sheet has several if its columns change on the way down.</summary>
internal sealed class Listing(Sheet sheet, string[] headings)
{
    public Sheet Sheet { get; } = sheet;

    /// <summary>Empty if the list has no header.</summary>
    public string[] Header { get; set; } = headings;

    public List<BodyRow> Rows { get; } = [];

    /// <summary>The sheet's rows that have a single cell.</summary>
    public IEnumerable<string> Titles => Sheet.Rows.Select(TitleOf).OfType<string>();

    public static List<Listing> FindAll(Sheet sheet, Choices choices)
    {
        var start = FindHeader(sheet, choices);
        var listings = start < 0 ? [new Listing(sheet, [])] : new List<Listing>();
        string? section = null;
        var table = Headings.TableNamedIn(sheet.Name);
        foreach (var (index, row) in sheet.Rows.Index())
        {
            if (!row.Texts.Any(text => text.Any(char.IsLetterOrDigit)))
                continue;
            if (TitleOf(row) is { } title)
            {
                section = index > start ? title.TrimStart('#', ' ') : null;
                if (title.Length < 100 && Headings.TablesNamedIn(title).Count > 0)
                    table = Headings.TableNamedIn(title);
            }
            else if (index == start || (index > start && Headings.CountIn(row, choices) > 2))
            {
                string[] header = [.. row.Texts.Select(Choices.Unwrapped)];
                if (listings is [.., { Rows: [] } above])
                    above.AddSubheadings(header);
                else if (listings.Count == 0 || !listings[^1].Header.SequenceEqual(header))
                    listings.Add(new(sheet, header));
            }
            else if (index == start + 1 && start >= 0 && row.Texts.All(IsSubheading))
            {
                listings[^1].AddSubheadings([.. row.Texts]);
            }
            else if (index > start)
            {
                listings[^1].Rows.Add(new(row, section, table));
            }
        }

        return listings.FindAll(listing => listing.Rows.Count > 0);
    }

    public bool HasHeadings(params string[] words) => words.All(word => Header.Any(heading => Headings.Word(heading) == word));

    /// <summary>The first row that names three things, or else the first that names two, or one above a row with a number.</summary>
    private static int FindHeader(Sheet sheet, Choices choices)
    {
        var counts = sheet.Rows.Take(200).Select(row => TitleOf(row) is null ? Headings.CountIn(row, choices) : 0).ToList();
        var firstData = sheet.Rows.FindIndex(HasAddress);
        var best = counts.FindIndex(count => count > 2);
        var isAboveData = firstData > 0 && TitleOf(sheet.Rows[firstData - 1]) is null;
        if (best >= 0 && !(isAboveData && best > firstData && firstData <= counts.Count && counts[firstData - 1] == 2))
            return best;
        if (counts.IndexOf(2) is >= 0 and var pair)
            return pair;
        return isAboveData ? firstData - 1 : -1;
    }

    private static bool HasAddress(SheetRow row) =>
        TitleOf(row) is null && row.Texts.Any(text => AddressCell.Parse(text, isHex: false) is not null);

    private static string? TitleOf(SheetRow row) =>
        row.Texts.Where(text => text.Length > 0).Take(2).ToList() is [var only] ? only : null;

    private static bool IsSubheading(string text) => Headings.Word(text) is "" or "dec" or "hex" or "decimal" or "min" or "max";

    /// <summary>Joins a header's second row to its first, as where "Address" spans "Dec" and "Hex".</summary>
    private void AddSubheadings(string[] lower)
    {
        var upper = Header;
        Header = new string[Math.Max(upper.Length, lower.Length)];
        var spanning = "";
        for (var column = 0; column < Header.Length; column++)
        {
            var above = upper.ElementAtOrDefault(column) ?? "";
            var below = lower.ElementAtOrDefault(column) ?? "";
            spanning = above.Length > 0 ? above : spanning;
            if (below.Length == 0 || below == above)
                Header[column] = above;
            else
                Header[column] = Headings.RoleOf(below) is null ? $"{spanning} ({below})" : below;
        }
    }
}
