using System.Text.Json.Nodes;
using PointMap.Compiler.Text;
using PointMap.LanguageServer.Features;
using PointMap.LanguageServer.Serving;
using static PointMap.LanguageServer.Tests.Serving.Texts;

namespace PointMap.LanguageServer.Tests.Serving;

/// <summary>Each feature reaches the editor in the protocol's shape.</summary>
public sealed class RequestTests : IDisposable
{
    private const string Modern = """
        { "textDocument": {
            "rename": { "prepareSupport": true },
            "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
            "signatureHelp": { "signatureInformation": { "parameterInformation": { "labelOffsetSupport": true } } } } }
        """;

    private const string Doubled = Sound + "  Twice: { rule: Power * 2 }\n";

    private readonly TestEditor _editor = new();

    public void Dispose() => _editor.Dispose();

    [Fact]
    public async Task Completion_replaces_the_word_at_the_cursor()
    {
        await OpenAsync(Misspelt);

        var list = await _editor.AskAsync("textDocument/completion", _editor.At(Meter, 2, 21));

        var item = Assert.Single(list!["items"]!.AsArray(), item => (string?)item!["label"] == "Power")!;
        Assert.Equal("2:17-2:21 Power", ShowEdit(item["textEdit"]));
    }

    [Theory]
    [InlineData(Modern, typeof(JsonArray))]
    [InlineData("{}", typeof(JsonValue))]
    public async Task Signature_help_marks_parameters_as_the_editor_can_take_them(string capabilities, Type label)
    {
        await OpenAsync(Sound + "  Twice: { formula: \"pow(Power, 2)\" }\n", capabilities);

        var help = await _editor.AskAsync("textDocument/signatureHelp", _editor.At(Meter, 2, 32));

        Assert.Equal(1, (int?)help!["activeParameter"]);
        Assert.IsAssignableFrom(label, help["signatures"]![0]!["parameters"]![1]!["label"]);
    }

    [Fact]
    public async Task Hover_tells_of_the_name_at_the_cursor()
    {
        await OpenAsync(Doubled);

        var hover = await _editor.AskAsync("textDocument/hover", _editor.At(Meter, 2, 18));

        Assert.Equal("2:17-2:22", TestEditor.Show(hover!["range"]));
        Assert.Contains("int16", (string?)hover["contents"]!["value"], StringComparison.Ordinal);
    }

    [Fact]
    public async Task Definition_and_references_cross_files_and_need_no_open_document()
    {
        await OpenAsync(Doubled);
        var references = new { textDocument = new { uri = _editor.UriOf(Meter) }, position = new { line = 1, character = 3 } };
        var context = new { includeDeclaration = false };

        var definitions = await _editor.AskAsync("textDocument/definition", _editor.At(Site, 2, 24));
        var uses = await _editor.AskAsync("textDocument/references", new { references.textDocument, references.position, context });

        Assert.Equal(["Meter.device.yaml 1:2-1:7"], ShowLocations(definitions));
        Assert.Equal(["Meter.device.yaml 2:17-2:22", "Site.device.yaml 2:23-2:28"], ShowLocations(uses));
    }

    [Fact]
    public async Task A_rename_edits_closed_files_as_they_now_are_on_disk()
    {
        await OpenAsync(Doubled);
        var target = await _editor.AskAsync("textDocument/prepareRename", _editor.At(Meter, 1, 3));
        _editor.Write(Site, "# moved down\n" + SumOfMeters);

        var edit = await _editor.AskAsync("textDocument/rename", _editor.At(Meter, 1, 3, "Watts"));

        Assert.Equal("Power", (string?)target!["placeholder"]);
        Assert.Equal(["1:2-1:7 Watts", "2:17-2:22 Watts"], ShowEdits(edit, Meter));
        Assert.Equal(["3:23-3:28 Watts"], ShowEdits(edit, Site));
    }

    [Fact]
    public async Task A_rename_to_a_name_in_use_fails()
    {
        await OpenAsync(Doubled);

        Assert.Equal(-32803, await _editor.ErrorOfAsync("textDocument/rename", _editor.At(Meter, 1, 3, "Twice")));
    }

    [Theory]
    [InlineData(Modern, "selectionRange")]
    [InlineData("{}", "location")]
    public async Task Symbols_are_nested_only_for_an_editor_that_can_nest_them(string capabilities, string member)
    {
        await OpenAsync(Doubled, capabilities);

        var symbols = await _editor.AskAsync("textDocument/documentSymbol", _editor.Document(Meter));

        Assert.All(symbols!.AsArray(), symbol => Assert.NotNull(symbol![member]));
        Assert.Contains("\"name\":\"Twice\"", symbols.ToJsonString(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Colours_are_numbered_by_the_legend()
    {
        var capabilities = (await _editor.StartAsync())["capabilities"]!;
        var legend = capabilities["semanticTokensProvider"]!["legend"]!["tokenTypes"]!;
        _editor.Open(Meter, Doubled);

        var data = (await _editor.AskAsync("textDocument/semanticTokens/full", _editor.Document(Meter)))!["data"]!.AsArray();

        var tokens = data.Chunk(5).Select(token => $"{token[0]} {token[1]} {token[2]} {legend[(int)token[3]!]}");
        Assert.Equal(["2 17 5 variable", "0 6 1 operator", "0 2 1 number"], tokens);
    }

    [Fact]
    public void A_colour_over_several_lines_is_split()
    {
        var file = new SourceFile(Meter, "a 'b\r\n\r\n  c' d");
        ColouredSpan[] colours = [new(file.Span(2, 10), ItemKind.String), new(file.Span(13, 1), ItemKind.Point)];

        var tokens = TokenEncoder.Encode(colours, new(new())).Data.Chunk(5).Select(token => string.Join(' ', token[..3]));

        Assert.Equal(["0 2 2", "2 0 4", "0 5 1"], tokens);
    }

    [Fact]
    public void Every_kind_of_item_has_a_colour() => Assert.All(Enum.GetValues<ItemKind>(), kind => Assert.True(kind.ToTokenType() >= 0));

    [Theory]
    [InlineData(2, "quickfix", "2:17-2:21 Power")]
    [InlineData(2, "refactor", null)]
    [InlineData(1, "quickfix", null)]
    public async Task Quick_fixes_are_those_of_the_diagnostics_in_the_range(int line, string kind, string? edit)
    {
        await OpenAsync(Misspelt);
        var range = TestEditor.Range(line, 21, line, 21);
        var request = new { textDocument = new { uri = _editor.UriOf(Meter) }, range, context = new { only = new[] { kind } } };

        var actions = await _editor.AskAsync("textDocument/codeAction", request);

        Assert.Equal(edit, actions!.AsArray().SelectMany(action => ShowEdits(action!["edit"], Meter)).FirstOrDefault());
    }

    private static string ShowEdit(JsonNode? edit) => $"{TestEditor.Show(edit!["range"])} {edit["newText"]}";

    private static IEnumerable<string> ShowLocations(JsonNode? locations) => locations!.AsArray()
        .Select(location => $"{Path.GetFileName((string?)location!["uri"])} {TestEditor.Show(location["range"])}")
        .Order(StringComparer.Ordinal);

    private IEnumerable<string> ShowEdits(JsonNode? edit, string name) =>
        edit!["changes"]![_editor.UriOf(name)]!.AsArray().Select(ShowEdit).Order(StringComparer.Ordinal);

    private async Task OpenAsync(string text, string capabilities = Modern)
    {
        _editor.Write(Site, SumOfMeters);
        await _editor.StartAsync(capabilities);
        _editor.Open(Meter, text);
    }
}
