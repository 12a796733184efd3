namespace PointMap.LanguageServer.Tests.Features;

public sealed class NavigationTests
{
    private const string Inverter = "Inverter.device.yaml", Park = "Park.device.json", Table = "Inverter.points.csv";

    [Fact]
    public void The_plant_has_no_mistake() => Assert.Empty(new Desk(Plant.Files).Diagnostics);

    [Theory]
    [InlineData(Inverter, "THEN Po‸wer", "Inverter.device.yaml:9:Power")]
    [InlineData(Inverter, "\"‸Rating\")", "Inverter.device.yaml:7:Rating")]
    [InlineData(Inverter, "{Rating‸}", "Inverter.device.yaml:7:Rating")]
    [InlineData(Inverter, "scaleFactor: ‸Factor", "Inverter.device.yaml:10:Factor")]
    [InlineData(Inverter, "* V‸olts", "Inverter.points.csv:2:Volts")]
    [InlineData(Inverter, "'Run‸ning'", "Source.model.yaml:4:Running")]
    [InlineData(Inverter, "‸Power: {", "Source.model.yaml:3:Power")]
    [InlineData(Inverter, "implements: ‸Source", "Source.model.yaml:1:Source")]
    [InlineData(Table, "\"\"Vol‸ts", "Inverter.points.csv:2:Volts")]
    [InlineData(Park, "SUM(I‸NV", "Park.device.json:2:\"INV\"")]
    [InlineData(Park, "![P‸ower", "Inverter.device.yaml:9:Power")]
    [InlineData(Park, "INV.P‸eak", "Source.model.yaml:6:Peak")]
    [InlineData(Park, "'in‸v/1'", "Inverter.device.yaml:1:")]
    public void A_name_leads_to_its_declaration(string path, string snippet, string expected)
    {
        var desk = Plant.At(path, snippet);

        Assert.Equal(expected, Desk.Place(Assert.Single(desk.Project.FindDefinitions(path, desk.Cursor, default))));
    }

    [Fact]
    public void References_are_found_in_every_file_and_language()
    {
        var desk = Plant.At("Source.model.yaml", "‸Power");

        var found = desk.Project.FindReferences(desk.Path, desk.Cursor, withDeclarations: false, default);

        Assert.All(found, span => Assert.Equal("Power", span.Text));
        Assert.Equal(
            ["Inverter.device.yaml 15 16 17 18 18", "Park.device.json 4 5 6 6 9", "Source.model.yaml 6"],
            found.GroupBy(span => span.File.Path, (path, spans) => $"{path} {string.Join(' ', spans.Select(span => span.LineNumber))}"));
    }

    [Fact]
    public void A_points_hover_gives_its_type_unit_address_and_request()
    {
        var desk = Plant.At(Park, "SUM(INV.P‸ower");

        Assert.Equal(
            """
            `Power`: float64, W

            At the \*grid\*

            At holding 0, as int32 in byte order CDAB. It has scale factor Factor.

            Request 1 of 2 reads it: holding 0..3. Addresses are those on the wire, from 0.
            """,
            desk.Project.FindHover(Park, desk.Cursor, default)!.Markdown);
    }

    [Theory]
    [InlineData(Inverter, "ra‸tio(", "`ratio(A, B)`\n\nA ÷ B, with the fraction.")]
    [InlineData(Inverter, "max‸Gap", "`maxGap`: The longest run")]
    [InlineData(Inverter, "W‸ärme", "`Wärme`: float64\n\nrule: `CASE WHEN")]
    [InlineData(Table, "ta‸ble", "`table`: The table that")]
    public void A_function_a_key_and_a_computed_point_have_hovers(string path, string snippet, string start)
    {
        var desk = Plant.At(path, snippet);

        Assert.StartsWith(start, desk.Project.FindHover(path, desk.Cursor, default)!.Markdown, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Inverter, "modbus() attributes(Rating) points(Power Factor State Wärme Share Label Rise)")]
    [InlineData(Park, "children(INV) points(Total Best First) metrics(Mean Top)")]
    [InlineData(Table, "Volts() Twice() Thrice()")]
    public void The_outline_has_a_files_own_symbols(string path, string expected)
    {
        var outline = new Desk(Plant.Files).Project.Outline(path, default);

        Assert.Equal(expected, string.Join(' ', outline.Select(item => $"{item.Name}({string.Join(' ', item.Children.Select(child => child.Name))})")));
    }

    [Theory]
    [InlineData("rule: |\r\n      CASE WHEN Ü > 1 -- hot\r\n      THEN 'a' END", "Keyword CASE|Keyword WHEN|Point Ü|Operator >|Number 1|Comment -- hot|Keyword THEN|String 'a'|Keyword END")]
    [InlineData("rule: \"ABS(\\\"\\u00DC\\\") + No\"", "Function ABS|Operator (|Point \\u00DC|Operator )|Operator +")]
    [InlineData("formula: 'f''😀{Ü}'''", "String f''😀{|Point Ü|String }''")]
    [InlineData("rule: Powr + Ü *", "Operator +|Point Ü|Operator *")]
    public void Colours_follow_quotes_escapes_and_folds(string key, string expected)
    {
        var desk = new Desk(("T.device.yaml", $"points:\r\n  Ü: {{ type: int16 }}\r\n  X:\r\n    {key}\r\n"));

        Assert.Equal(expected, string.Join('|', desk.Project.Colours("T.device.yaml", default).Select(colour => $"{colour.Kind} {colour.Span.Text}")));
    }
}
