using PointMap.LanguageServer.Protocol;
using PointMap.LanguageServer.Workspaces;
using StreamJsonRpc;

namespace PointMap.LanguageServer.Serving;

/// <summary>
/// One editor's connection: the protocol's methods and its lifecycle. The methods are called in the order of the messages, and touch
/// the workspace only through the queue.
/// </summary>
internal sealed partial class Session : IDisposable
{
    /// <summary>How much less often the disk is polled for an editor that watches files.</summary>
    private const int WatchedFactor = 5;

    private readonly JsonRpc _rpc;
    private readonly ServerOptions _options;
    private readonly Workspace _workspace = new();
    private readonly ClientView _view;
    private readonly DiskPoll _poll;
    private readonly DiagnosticPublisher _publisher;
    private readonly WorkQueue _queue;
    private volatile Stage _stage;

    public Session(JsonRpc rpc, ServerOptions options)
    {
        _rpc = rpc;
        _options = options;
        _view = new(_workspace);
        _poll = new(_workspace, options.PollInterval);
        _publisher = new(_workspace, _view, Send, Log);
        _queue = new(KeepUpToDate, Log);
    }

    private enum Stage
    {
        New,
        Running,
        ShutDown,
    }

    public bool IsShutDown => _stage == Stage.ShutDown;

    [JsonRpcMethod("initialize", UseSingleObjectParameterDeserialization = true)]
    public object Initialize(InitializeParams request)
    {
        if (_stage != Stage.New)
            throw new LocalRpcException("The server is initialized already.") { ErrorCode = ErrorCodes.InvalidRequest };
        _stage = Stage.Running;
        _view.Capabilities = new(request.Capabilities);

        var roots = request.WorkspaceFolders ?? [];
        if (roots.Count == 0 && request.RootUri is not null)
            roots = [new(request.RootUri)];
        ChangeFolders(new(new(Added: roots, Removed: [])));
        return ServerCapabilities.InitializeResult(_view.Capabilities);
    }

    [JsonRpcMethod("initialized")]
    public async Task RegisterWatchersAsync()
    {
        if (_stage != Stage.Running || !_view.Capabilities.WatchesFiles)
            return;
        await _rpc.InvokeWithParameterObjectAsync("client/registerCapability", ServerCapabilities.WatcherRegistration());
        PostEdit(() => _poll.Interval = _options.PollInterval * WatchedFactor);
    }

    /// <summary>It is answered after all the requests before it.</summary>
    [JsonRpcMethod("shutdown")]
    public Task<object?> ShutDownAsync()
    {
        RequireRunning();
        _stage = Stage.ShutDown;
        _queue.PostEdit(() => { });
        return _queue.AskAsync<object?>(() => null, CancellationToken.None);
    }

    [JsonRpcIgnore]
    public void Dispose() => _queue.Dispose();

    private void RequireRunning()
    {
        if (_stage == Stage.New)
            throw new LocalRpcException("The server is not initialized.") { ErrorCode = ErrorCodes.ServerNotInitialized };
        if (_stage == Stage.ShutDown)
            throw new LocalRpcException("The server is shut down.") { ErrorCode = ErrorCodes.InvalidRequest };
    }

    private void PostEdit(Action edit)
    {
        if (_stage == Stage.Running)
            _queue.PostEdit(edit);
    }

    private TimeSpan KeepUpToDate(CancellationToken cancellation)
    {
        if (_stage != Stage.Running)
            return Timeout.InfiniteTimeSpan;
        _workspace.Refresh();
        _publisher.Publish(cancellation);

        // An edit's diagnostics do not wait for a look at the disk.
        _poll.LookIfDue();
        _publisher.Publish(cancellation);
        return _poll.TimeLeft;
    }

    /// <summary>It waits for the write, so that an editor that reads slowly makes no backlog of outdated diagnostics.</summary>
    private void Send(PublishDiagnosticsParams diagnostics) =>
        _rpc.NotifyWithParameterObjectAsync("textDocument/publishDiagnostics", diagnostics).GetAwaiter().GetResult();

    private void Log(Exception failure)
    {
        var isDisconnected = failure is ConnectionLostException or ObjectDisposedException;
        if (!isDisconnected)
            _options.Log.WriteLine($"pointmap: error: This is a fault in PointMap; please report it. {failure}");
    }
}
