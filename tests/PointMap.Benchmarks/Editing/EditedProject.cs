using System.IO.Pipelines;
using System.Threading.Channels;
using PointMap.Benchmarks.Compiler;
using PointMap.LanguageServer;
using PointMap.LanguageServer.Protocol;
using StreamJsonRpc;

namespace PointMap.Benchmarks.Editing;

/// <summary>
/// A project on disk, a server, and an editor that has its one large template open. Of the other templates one has the large one as
/// its child, and the rest have 50 points each.
/// </summary>
internal sealed class EditedProject : IAsyncDisposable
{
    public const int TemplateCount = 200;

    private const string LastPoint = "  Typed: { rule: ";

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("pointmap-");
    private readonly Channel<PublishDiagnosticsParams> _published = Channel.CreateUnbounded<PublishDiagnosticsParams>();
    private readonly JsonRpc _rpc;
    private readonly Task _server;
    private readonly string _uri;
    private readonly string _text;
    private readonly Position _place;
    private string _typed = "V0";
    private int _version;

    public EditedProject(int points)
    {
        _text = $"{new LargeTemplate(points).Yaml}{LastPoint}{_typed} }}\n";
        _place = new(_text.Count(c => c == '\n') - 1, LastPoint.Length);
        _uri = new Uri(Write("Large.device.yaml", _text)).AbsoluteUri;
        Write("Plant.csproj", "<Project />");
        Write("Site.device.yaml", "children: { L: Large }\npoints:\n  Power: { rule: sum(L.W0) }\n");
        var small = new LargeTemplate(50).Yaml;
        for (var i = 2; i < TemplateCount; i++)
            Write($"Small{i}.device.yaml", small);

        var toServer = new Pipe();
        var toEditor = new Pipe();
        _server = Server.RunAsync(toServer.Reader.AsStream(), toEditor.Writer.AsStream(), new(Console.Error), CancellationToken.None);
        _rpc = new(new HeaderDelimitedMessageHandler(toServer.Writer, toEditor.Reader, ProtocolJson.CreateFormatter()));
        _rpc.AddLocalRpcTarget(new Listener(_published.Writer));
        _rpc.StartListening();
    }

    public async Task OpenAsync()
    {
        await _rpc.InvokeWithParameterObjectAsync("initialize", new { Capabilities = new { } });
        await _rpc.NotifyWithParameterObjectAsync("textDocument/didOpen", new DidOpenParams(new(_uri, _text, _version)));
        await ExpectDiagnosticsAsync(count: 0);
    }

    /// <summary>Makes a mistake and mends it by turns. No text comes twice, so no cache of earlier texts could help.</summary>
    public async Task EditAsync()
    {
        _version++;
        var isMistake = _version % 2 == 1;
        var range = new TextRange(_place, _place with { Character = _place.Character + _typed.Length });
        _typed = isMistake ? $"Powr{_version}" : $"V0 * {_version}";
        var change = new DidChangeParams(new(_uri, _version), [new(_typed, range)]);
        await _rpc.NotifyWithParameterObjectAsync("textDocument/didChange", change);
        await ExpectDiagnosticsAsync(isMistake ? 1 : 0);
    }

    public async ValueTask DisposeAsync()
    {
        await _rpc.InvokeAsync("shutdown");
        await _rpc.NotifyAsync("exit");
        await _server;
        _rpc.Dispose();
        _folder.Delete(recursive: true);
    }

    private async Task ExpectDiagnosticsAsync(int count)
    {
        var published = await _published.Reader.ReadAsync();
        if (published.Uri != _uri || published.Version != _version || published.Diagnostics.Count != count)
            throw new InvalidOperationException($"Edit {_version} gave {published}: {string.Join(", ", published.Diagnostics)}");
    }

    private string Write(string name, string text)
    {
        var path = Path.Combine(_folder.FullName, name);
        File.WriteAllText(path, text);
        return path;
    }

    private sealed class Listener(ChannelWriter<PublishDiagnosticsParams> published)
    {
        [JsonRpcMethod("textDocument/publishDiagnostics", UseSingleObjectParameterDeserialization = true)]
        public void Receive(PublishDiagnosticsParams diagnostics) => published.TryWrite(diagnostics);
    }
}
