using static PointMap.LanguageServer.Tests.Serving.Texts;

namespace PointMap.LanguageServer.Tests.Serving;

public sealed class LifecycleTests : IDisposable
{
    private const string Hover = "textDocument/hover";

    private readonly TestEditor _editor = new();

    public void Dispose() => _editor.Dispose();

    [Fact]
    public async Task Requests_are_served_only_between_initialize_and_shutdown()
    {
        Assert.Equal(-32002, await _editor.ErrorOfAsync(Hover, _editor.At(Meter, 0, 0)));
        await _editor.StartAsync();
        Assert.Equal(-32600, await _editor.ErrorOfAsync("initialize", new { capabilities = new { } }));
        Assert.Null(await _editor.ErrorOfAsync(Hover, _editor.At(Meter, 0, 0)));
        Assert.Null(await _editor.AskAsync("shutdown"));
        Assert.Equal(-32600, await _editor.ErrorOfAsync(Hover, _editor.At(Meter, 0, 0)));

        _editor.Notify("exit");

        Assert.True(await _editor.Ended);
        Assert.Equal("", _editor.Log);
    }

    [Theory]
    [InlineData("")]
    [InlineData(""","params":null""")]
    [InlineData(""","params":{}""")]
    [InlineData(""","params":[]""")]
    public async Task Shutdown_is_answered_even_if_exit_does_not_wait(string parameters)
    {
        await _editor.StartAsync();

        _editor.SendText($$"""{"jsonrpc":"2.0","id":99,"method":"shutdown"{{parameters}}}""");
        _editor.SendText($$"""{"jsonrpc":"2.0","method":"exit"{{parameters}}}""");

        Assert.True(await _editor.Ended);
        Assert.True((await _editor.ReplyToAsync(99)).AsObject().ContainsKey("result"));
    }

    [Fact]
    public async Task Exit_without_shutdown_is_a_failure()
    {
        await _editor.StartAsync();

        _editor.Notify("exit");

        Assert.False(await _editor.Ended);
    }

    [Fact]
    public async Task A_closed_input_ends_the_server_after_its_answers()
    {
        var id = _editor.Request("initialize", new { capabilities = Array.Empty<int>() });

        _editor.CloseInput();

        Assert.True(await _editor.Ended);
        Assert.Equal("PointMap", (string?)(await _editor.ReplyToAsync(id))["result"]!["serverInfo"]!["name"]);
    }

    [Fact]
    public async Task A_message_that_is_no_json_ends_the_server_with_a_reason()
    {
        _editor.SendText("points: {");

        Assert.False(await _editor.Ended);
        Assert.Contains("could not be read", _editor.Log, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Unknown_methods_and_bad_parameters_are_refused_and_the_server_goes_on()
    {
        await _editor.StartAsync();

        _editor.Notify("$/setTrace", new { value = "off" });
        _editor.Notify("textDocument/didOpen", new { textDocument = 5 });
        _editor.Notify("$/cancelRequest", new { id = 12345 });
        _editor.Replace("Unopened.device.yaml", Misspelt);
        Assert.Equal(-32601, await _editor.ErrorOfAsync("textDocument/formatting", _editor.Document(Meter)));
        Assert.Equal(-32601, await _editor.ErrorOfAsync("Dispose"));
        Assert.Equal(-32602, await _editor.ErrorOfAsync(Hover, _editor.Document(Meter)));

        _editor.Open(Meter, Misspelt);
        await _editor.ExpectAsync("Meter.device.yaml PMAP009");
    }

    [Fact]
    public async Task A_request_that_throws_is_answered_with_an_error_and_the_server_goes_on()
    {
        await _editor.StartAsync();
        _editor.Open(Meter, Misspelt);
        var context = new { diagnostics = new object?[] { null } };
        var request = new { textDocument = new { uri = _editor.UriOf(Meter) }, range = TestEditor.Range(0, 0, 0, 0), context };

        Assert.Equal(-32603, await _editor.ErrorOfAsync("textDocument/codeAction", request));

        _editor.Replace(Meter, Sound);
        Assert.Empty(await _editor.DiagnosticsOfEditAsync());
    }

    [Fact]
    public async Task A_cancelled_request_is_answered_as_cancelled()
    {
        await _editor.StartAsync();
        var points = Enumerable.Range(0, 15_000).Select(n => $"  P{n}: {{ holding: {n}, type: int16 }}\n");
        _editor.Open(Meter, "points:\n" + string.Concat(points));
        var request = new { textDocument = new { uri = _editor.UriOf(Meter) }, range = TestEditor.Range(0, 0, 0, 0) };

        var id = _editor.Request("textDocument/codeAction", request);
        _editor.Notify("$/cancelRequest", new { id });

        Assert.Equal(-32800, (int?)(await _editor.ReplyToAsync(id))["error"]?["code"]);
    }

    [Fact]
    public async Task An_editor_that_can_watch_files_is_asked_to()
    {
        await _editor.StartAsync("""{ "workspace": { "didChangeWatchedFiles": { "dynamicRegistration": true } } }""");

        var request = await _editor.ReceiveAsync(message => (string?)message["method"] == "client/registerCapability");

        var watchers = request["params"]!["registrations"]![0]!["registerOptions"]!["watchers"]!.AsArray();
        Assert.Contains("**/*.points.csv", watchers.Select(watcher => (string?)watcher!["globPattern"]));
    }
}
