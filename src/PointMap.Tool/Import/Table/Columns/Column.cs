namespace PointMap.Tool.Import.Table;

/// <summary>A column of a listing, with its cells that hold something.</summary>
internal sealed class Column
{
    private const double Most = 0.7;
    private const int SampledCells = 400;

    public Column(Listing listing, int index)
    {
        Index = index;
        Heading = listing.Header.ElementAtOrDefault(index) ?? "";
        var isUnique = listing.Header.Count(other => other.Equals(Heading, StringComparison.OrdinalIgnoreCase)) == 1;
        Label = Heading.Length > 0 && isUnique ? Heading : Number;
        Word = Headings.Word(Heading);
        Filled = [.. listing.Rows.Select(body => body.Row).Where(row => !row[index].IsEmpty)];
        IsHex = Heading.Contains("hex", StringComparison.OrdinalIgnoreCase);
    }

    public int Index { get; }

    public string Heading { get; }

    /// <summary>The heading without case, spaces and remarks.</summary>
    public string Word { get; }

    /// <summary>How <c>--column</c> names it: by its heading or, where that does not single it out, by its number.</summary>
    public string Label { get; }

    public string Number => $"#{Index + 1}";

    public List<SheetRow> Filled { get; }

    public IEnumerable<string> Texts => Filled.Select(row => row[Index].Text);

    public bool IsHex { get; set; }

    public string? Role { get; set; }

    /// <summary>The user or the list's dialect gave the role, so it is not questioned.</summary>
    public bool IsSettled { get; set; }

    public bool Mostly(Func<string, bool> holds)
    {
        var step = (Filled.Count / SampledCells) + 1;
        var sample = Texts.Where((_, at) => at % step == 0).ToList();
        return sample.Count > 0 && sample.Count(holds) >= sample.Count * Most;
    }

    public AddressCell? AddressIn(SheetRow row) => AddressCell.Parse(row[Index].Text, IsHex);
}
