using System.Globalization;
using System.IO.Pipelines;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using PointMap.LanguageServer.Serving;

namespace PointMap.LanguageServer.Tests.Serving;

/// <summary>An editor with a folder and a server of its own. It speaks plain JSON, to share no mistake with the server.</summary>
internal sealed class TestEditor : IDisposable
{
    private readonly Stream _toServer;
    private readonly Stream _fromServer;
    private readonly StringWriter _log = new();
    private readonly CancellationTokenSource _patience = new(TimeSpan.FromMinutes(1));
    private readonly Dictionary<string, JsonArray> _shown = [];
    private int _lastId;

    /// <param name="polls">Whether the server looks at the disk of its own accord.</param>
    public TestEditor(bool polls = false)
    {
        var unbounded = new PipeOptions(pauseWriterThreshold: 0, useSynchronizationContext: false);
        var input = new Pipe(unbounded);
        var output = new Pipe(unbounded);
        _toServer = input.Writer.AsStream();
        _fromServer = output.Reader.AsStream();
        var options = new ServerOptions(_log) { PollInterval = polls ? TimeSpan.FromMilliseconds(20) : TimeSpan.FromHours(1) };
        Ended = Task.Run(() => Server.RunAsync(input.Reader.AsStream(), output.Writer.AsStream(), options, _patience.Token));
    }

    public string Folder { get; } = Directory.CreateTempSubdirectory("pointmap-").FullName;

    /// <summary>Whether the server ended well.</summary>
    public Task<bool> Ended { get; }

    public string Log => _log.ToString();

    /// <summary>All that was read from the server.</summary>
    public List<JsonNode> Received { get; } = [];

    /// <summary>The version of the last edit, in any document.</summary>
    public int Version { get; private set; }

    public static object Range(int line, int character, int endLine, int endCharacter) =>
        new { start = new { line, character }, end = new { line = endLine, character = endCharacter } };

    /// <summary>As in <c>2:17-2:21</c>.</summary>
    public static string Show(JsonNode? range) =>
        $"{range!["start"]!["line"]}:{range["start"]!["character"]}-{range["end"]!["line"]}:{range["end"]!["character"]}";

    /// <summary>The name is taken as it is spelt, with or without escapes.</summary>
    public string UriOf(string name) => name.Contains(':') ? name : $"{new Uri(Folder).AbsoluteUri}/{name}";

    public string PathOf(string name) => Path.Combine(Folder, name);

    public void Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.WriteAllText(PathOf(name), text);
    }

    public async Task<JsonNode> StartAsync(string capabilities = "{}")
    {
        var result = await AskAsync("initialize", new { rootUri = UriOf(""), capabilities = JsonNode.Parse(capabilities) });
        Notify("initialized", new { });
        return result!;
    }

    public void Open(string name, string text) =>
        Notify("textDocument/didOpen", new { textDocument = new { uri = UriOf(name), languageId = "yaml", version = ++Version, text } });

    public void Change(string name, params object[] contentChanges) =>
        Notify("textDocument/didChange", new { textDocument = new { uri = UriOf(name), version = ++Version }, contentChanges });

    public void Replace(string name, string text) => Change(name, new { text });

    public void Close(string name) => Notify("textDocument/didClose", Document(name));

    public void ReportChangeOnDisk(string name) =>
        Notify("workspace/didChangeWatchedFiles", new { changes = new[] { new { uri = UriOf(name), type = 2 } } });

    public object Document(string name) => new { textDocument = new { uri = UriOf(name) } };

    public object At(string name, int line, int character, string? newName = null) =>
        new { textDocument = new { uri = UriOf(name) }, position = new { line, character }, newName };

    public void Notify(string method, object? parameters = null) => Send(new { jsonrpc = "2.0", method, @params = parameters });

    public int Request(string method, object? parameters = null)
    {
        Send(new { jsonrpc = "2.0", id = ++_lastId, method, @params = parameters });
        return _lastId;
    }

    public void Send(object message) => SendText(JsonSerializer.Serialize(message));

    public void SendText(string body) =>
        _toServer.Write(Encoding.UTF8.GetBytes($"Content-Length: {Encoding.UTF8.GetByteCount(body)}\r\n\r\n{body}"));

    public void CloseInput() => _toServer.Dispose();

    public async Task<JsonNode?> AskAsync(string method, object? parameters = null)
    {
        var reply = await ReplyToAsync(Request(method, parameters));
        Assert.True(reply.AsObject().ContainsKey("result"), reply.ToJsonString());
        return reply["result"];
    }

    public async Task<int?> ErrorOfAsync(string method, object? parameters = null) =>
        (int?)(await ReplyToAsync(Request(method, parameters)))["error"]?["code"];

    public Task<JsonNode> ReplyToAsync(int id) => ReceiveAsync(message => message["method"] is null && (int?)message["id"] == id);

    public async Task<JsonNode> ReceiveAsync(Predicate<JsonNode> isWanted)
    {
        while (!Received.Exists(isWanted))
            await ReadAsync();
        return Received.Find(isWanted)!;
    }

    /// <summary>The diagnostics of the last edit's document.</summary>
    public async Task<JsonArray> DiagnosticsOfEditAsync() =>
        (await ReceiveAsync(message => (int?)message["params"]?["version"] == Version))["params"]!["diagnostics"]!.AsArray();

    /// <summary>Waits until the editor shows just these, in all files, each as in <c>Meter.device.yaml PMAP009</c>.</summary>
    public async Task ExpectAsync(params string[] diagnostics)
    {
        try
        {
            await DiagnosticsOfEditAsync();
            while (!ListShown().SequenceEqual(diagnostics))
                await ReadAsync();
        }
        catch (OperationCanceledException)
        {
            Assert.Fail($"The editor shows: {string.Join(", ", ListShown())}. {Log}");
        }

        Assert.Equal("", Log);
    }

    public void Dispose()
    {
        _toServer.Dispose();
        _patience.Cancel();
        _patience.Dispose();
        _log.Dispose();
        Directory.Delete(Folder, recursive: true);
    }

    private IEnumerable<string> ListShown() => _shown
        .SelectMany(file => file.Value, (file, diagnostic) => $"{file.Key} {diagnostic!["code"]}")
        .Select(line => line.Replace(UriOf(""), "", StringComparison.Ordinal))
        .Order(StringComparer.Ordinal);

    private async Task ReadAsync()
    {
        var header = "";
        while (!header.EndsWith("\r\n\r\n", StringComparison.Ordinal))
            header += (char)(await ReadBytesAsync(1))[0];
        var length = int.Parse(header["Content-Length: ".Length..header.IndexOf('\r')], CultureInfo.InvariantCulture);

        var message = JsonNode.Parse(await ReadBytesAsync(length))!;
        Received.Add(message);
        if ((string?)message["method"] == "textDocument/publishDiagnostics")
            _shown[(string)message["params"]!["uri"]!] = message["params"]!["diagnostics"]!.AsArray();
    }

    private async Task<byte[]> ReadBytesAsync(int count)
    {
        var bytes = new byte[count];
        await _fromServer.ReadExactlyAsync(bytes, _patience.Token);
        return bytes;
    }
}
