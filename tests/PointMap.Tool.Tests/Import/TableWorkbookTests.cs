using System.IO.Compression;

namespace PointMap.Tool.Tests.Import;

public sealed class TableWorkbookTests : TableFixture
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private string Book => Folder.PathOf("Meter.xlsx");

    [Fact]
    public async Task TitlesMergedCellsAndASheetForEachTableAreRead()
    {
        Save(
            new("Cover", "Acme meter\nEdition|2"),
            new("Input registers", "Readings\nName|Address|Type|Scale\nEnergy|0|u32|0.1\n|1||\nVolts|2|u16|\nGain|3|u16|1.125",
                "A1:D1 A3:A4 C3:C4 D3:D5"),
            new("Holding registers", "Name|Address|Type\nLimit|0|s16"));

        Assert.Contains("are not read: 'Cover'", (await ImportBook("--byte-order ABCD")).Succeeded().Error);
        Assert.Equal(
            ["""{"Energy":6553.8,"Volts":230.1,"Gain":9,"Limit":-1}"""],
            await Replay("\"input\":{\"0\":[1,2,2301,8]},\"holding\":{\"0\":[65535]}"));
    }

    [Fact]
    public async Task SheetsThatMayBeOtherModelsAreAskedAbout()
    {
        Save(new("Old", "Name|Address|Type\nA|0|u16"), new("New", "Name|Address|Type\nB|0|u16"));

        (await ImportBook(Placed)).Failed(1, "--sheet New");
        (await ImportBook($"{Placed} --sheet Newer")).Failed(2, "It has: Old, New");
        (await ImportBook($"{Placed} --sheet new")).Succeeded();
        Assert.Equal(["""{"B":4}"""], await Replay("\"holding\":{\"0\":[4]}"));
    }

    [Theory]
    [InlineData("t=\"e\"><v>#REF!</v>")]
    [InlineData("><f>1/10</f><v/>")]
    public async Task ACellWithoutAResultIsNotTakenAsEmpty(string cell)
    {
        Save(new Page("List", $"Name|Address|Type|Scale\nA|0|u16|0.1\nB|1|u16|{cell}\nC|2|u16|0.1\nD|3|u16|0.1"));

        Assert.Contains("Row 3: Left out. The factor is not a number", (await ImportBook(Placed)).Succeeded().Error);
    }

    [Fact]
    public async Task AWorkbookThatUnpacksPastTheLimitIsRefused()
    {
        Save(new Page("List", "Name|Address|Type\nA|0|u16"));
        using (var zip = ZipFile.Open(Book, ZipArchiveMode.Update))
        using (var padding = zip.CreateEntry("xl/media/padding.bin").Open())
            padding.Write(new byte[64 << 20]);

        (await ImportBook(Placed)).Failed(1, "unpacks to more than the limit of 64 MB");
    }

    [Fact]
    public async Task ADamagedWorkbookIsRefused()
    {
        Save(new Page("List", "Name|Address|Type\nA|0|u16"));
        File.WriteAllBytes(Book, File.ReadAllBytes(Book)[..200]);

        (await ImportBook(Placed)).Failed(1, "is damaged");
    }

    private static string CellXml(string place, string text) => text switch
    {
        "" => "",
        _ when text.Contains('>') => $"<c r=\"{place}\" {text}</c>",
        [>= '0' and <= '9', ..] => $"<c r=\"{place}\"><v>{text}</v></c>",
        _ => $"<c r=\"{place}\" t=\"inlineStr\"><is><t>{text}</t></is></c>",
    };

    private static string CellsXml(string row, int number) =>
        string.Concat(row.Split('|').Select((text, column) => CellXml($"{(char)('A' + column)}{number}", text)));

    private static string SheetXml(Page page)
    {
        var rows = page.Rows.Split('\n').Select((row, at) => $"<row r=\"{at + 1}\">{CellsXml(row, at + 1)}</row>");
        var merged = string.Concat(Split(page.Merged).Select(range => $"<mergeCell ref=\"{range}\"/>"));
        return $"<worksheet xmlns=\"{Main}\"><sheetData>{string.Concat(rows)}</sheetData><mergeCells>{merged}</mergeCells></worksheet>";
    }

    private Task<ToolRun> ImportBook(string options) => ToolRun.Of(["import", "table", Book, "-o", Templates, .. Split(options)]);

    private void Save(params Page[] pages)
    {
        using var zip = ZipFile.Open(Book, ZipArchiveMode.Create);
        var sheets = string.Concat(pages.Select((page, at) => $"<sheet name=\"{page.Name}\" sheetId=\"{at + 1}\" r:id=\"s{at}\"/>"));
        var links = string.Concat(pages.Select((_, at) =>
            $"<Relationship Id=\"s{at}\" Type=\"{Relations}/worksheet\" Target=\"worksheets/sheet{at}.xml\"/>"));
        Add("xl/workbook.xml", $"<workbook xmlns=\"{Main}\" xmlns:r=\"{Relations}\"><sheets>{sheets}</sheets></workbook>");
        Add("xl/_rels/workbook.xml.rels",
            $"<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">{links}</Relationships>");
        foreach (var (at, page) in pages.Index())
            Add($"xl/worksheets/sheet{at}.xml", SheetXml(page));

        void Add(string name, string xml)
        {
            using var writer = new StreamWriter(zip.CreateEntry(name).Open());
            writer.Write(xml);
        }
    }

    /// <summary>A sheet, with | between its cells.</summary>
    private sealed record Page(string Name, string Rows, string Merged = "");
}
