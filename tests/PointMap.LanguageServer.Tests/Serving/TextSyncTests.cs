using System.Text.Json;
using System.Text.RegularExpressions;
using static PointMap.LanguageServer.Tests.Serving.Texts;

namespace PointMap.LanguageServer.Tests.Serving;

public sealed partial class TextSyncTests : IDisposable
{
    private readonly TestEditor _editor = new();

    public void Dispose() => _editor.Dispose();

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public async Task Positions_count_utf16_units_after_any_line_break(string lineBreak)
    {
        const string Start = "  Größe: { description: \"🔌🔌\", rule: ";
        await _editor.StartAsync();
        _editor.Open(Meter, $"{Sound}\n{Start}Powr }}\n".Replace("\n", lineBreak, StringComparison.Ordinal));

        var diagnostic = Assert.Single(await _editor.DiagnosticsOfEditAsync())!;
        Assert.Equal($"3:{Start.Length}-3:{Start.Length + 4}", TestEditor.Show(diagnostic["range"]));
        Assert.Equal((1, "PointMap"), ((int?)diagnostic["severity"], (string?)diagnostic["source"]));

        _editor.Change(Meter, new { range = TestEditor.Range(3, Start.Length + 3, 3, Start.Length + 3), text = "e" });
        Assert.Empty(await _editor.DiagnosticsOfEditAsync());
    }

    [Fact]
    public async Task The_changes_of_one_message_apply_in_turn_and_stop_at_the_ends()
    {
        await _editor.StartAsync();
        _editor.Open(Meter, "rubbish");

        _editor.Change(
            Meter,
            new { text = Sound },
            new { range = TestEditor.Range(99, 0, 99, 0), text = "  Twice: { rule: \r\n" },
            new { range = TestEditor.Range(2, 999, 2, 999), text = "Powr }" });

        Assert.Equal("2:17-2:21", TestEditor.Show(Assert.Single(await _editor.DiagnosticsOfEditAsync())!["range"]));
    }

    [Fact]
    public async Task A_byte_order_mark_in_the_editors_text_counts_as_a_column()
    {
        await _editor.StartAsync();

        _editor.Open(Meter, "\uFEFFpoints: { A: { rule: Powr } }");

        Assert.Equal("0:22-0:26", TestEditor.Show(Assert.Single(await _editor.DiagnosticsOfEditAsync())!["range"]));
    }

    [Fact]
    public async Task Half_a_surrogate_pair_does_not_put_the_text_out_of_step()
    {
        await _editor.StartAsync();
        _editor.Open(Meter, Misspelt);
        var contentChanges = new[] { new { range = TestEditor.Range(0, 0, 0, 0), text = "# HALF\n" } };
        var change = new { textDocument = new { uri = _editor.UriOf(Meter) }, contentChanges };
        var message = JsonSerializer.Serialize(new { jsonrpc = "2.0", method = "textDocument/didChange", @params = change });

        _editor.SendText(message.Replace("HALF", @"\ud83d", StringComparison.Ordinal));
        _editor.Change(Meter, new { range = TestEditor.Range(0, 2, 0, 3), text = "" });

        Assert.Equal("3:17-3:21", TestEditor.Show(Assert.Single(await _editor.DiagnosticsOfEditAsync())!["range"]));
    }

    [Fact]
    public async Task In_a_burst_of_edits_each_set_of_diagnostics_is_that_of_its_version()
    {
        await _editor.StartAsync();
        _editor.Open(Meter, Sound);

        for (var i = 0; i < 200; i++)
        {
            _editor.Replace(Meter, $"{Sound}  Twice: {{ rule: Name{_editor.Version + 1} }}\n");
            if (i % 40 == 39)
                await _editor.DiagnosticsOfEditAsync();
        }

        var published = _editor.Received.Select(message => message["params"]).Where(sent => (int?)sent?["version"] > 1).ToList();
        Assert.All(published, sent =>
            Assert.Equal($"Name{sent!["version"]}", Name().Match((string)sent["diagnostics"]![0]!["message"]!).Value));
        var versions = published.ConvertAll(sent => (int)sent!["version"]!);
        Assert.Equal(versions.Distinct().Order(), versions);
    }

    [Theory]
    [InlineData("a%20b/Z%c3%a4hler.device.yaml")]
    [InlineData("a b/Zähler.device.yaml")]
    [InlineData("a%20b/Z%C3%A4hler%2Edevice.yaml")]
    public async Task A_file_is_named_as_the_editor_spells_it(string name)
    {
        _editor.Write("a b/Zähler.device.yaml", Sound);
        _editor.Write("a b/Other one.device.yaml", Misspelt);
        await _editor.StartAsync();

        _editor.Open(name, Misspelt);

        await _editor.ExpectAsync($"{name.Split('/')[0]}/Other%20one.device.yaml PMAP009", $"{name} PMAP009");
    }

    [Fact]
    public async Task Opening_a_file_under_another_spelling_leaves_nothing_under_the_old_one()
    {
        _editor.Write("Zähler.device.yaml", Misspelt);
        await _editor.StartAsync();
        _editor.Open(Meter, Sound);
        await _editor.ExpectAsync("Z%C3%A4hler.device.yaml PMAP009");

        _editor.Open("Z%c3%a4hler.device.yaml", Misspelt);

        await _editor.ExpectAsync("Z%c3%a4hler.device.yaml PMAP009");
    }

    [Theory]
    [InlineData("docker-compose.yaml")]
    [InlineData("wwwroot/ship.model.json")]
    [InlineData("untitled:New.device.yaml")]
    public async Task A_document_that_is_no_template_is_ignored(string name)
    {
        await _editor.StartAsync();

        _editor.Open(name, """{ "meshes": [] }""");
        Assert.Null(await _editor.AskAsync("textDocument/completion", _editor.At(name, 0, 0)));

        _editor.Open(Meter, Misspelt);
        await _editor.ExpectAsync("Meter.device.yaml PMAP009");
        Assert.DoesNotContain(_editor.Received, message => (string?)message["params"]?["uri"] == _editor.UriOf(name));
    }

    [GeneratedRegex(@"Name\d+")]
    private static partial Regex Name();
}
