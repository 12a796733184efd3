using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace PointMap.LanguageServer.Protocol;

/// <summary>The protocol's framing. It ends at <c>exit</c> or with its input, once the requests so far are answered.</summary>
internal sealed class MessageStream(Stream input, Stream output)
    : HeaderDelimitedMessageHandler(output, input, ProtocolJson.CreateFormatter())
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(10);

    private int _unanswered;
    private bool _isAnswerUnflushed;

    public bool HasExited { get; private set; }

    protected override async ValueTask<JsonRpcMessage?> ReadCoreAsync(CancellationToken cancellationToken)
    {
        var message = await base.ReadCoreAsync(cancellationToken);
        HasExited = message is JsonRpcRequest { Method: "exit" };
        if (message is null || HasExited)
        {
            for (var waited = TimeSpan.Zero; Volatile.Read(ref _unanswered) > 0 && waited < LongestWait; waited += Pause)
                await Task.Delay(Pause, cancellationToken);
            return null;
        }

        if (message is JsonRpcRequest { IsResponseExpected: true })
            Interlocked.Increment(ref _unanswered);
        return message;
    }

    /// <summary>The base class lets one message at a time be written and flushed.</summary>
    protected override void Write(JsonRpcMessage content, CancellationToken cancellationToken)
    {
        base.Write(content, cancellationToken);
        _isAnswerUnflushed = content is not JsonRpcRequest;
    }

    protected override async ValueTask FlushAsync(CancellationToken cancellationToken)
    {
        await base.FlushAsync(cancellationToken);
        if (_isAnswerUnflushed)
            Interlocked.Decrement(ref _unanswered);
    }
}
