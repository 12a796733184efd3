using System.Text.Json;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace PointMap.LanguageServer.Protocol;

/// <summary>JSON-RPC that answers malformed parameters with the protocol's code for them, and not as a failure of the server.</summary>
internal sealed class Connection(MessageStream messages) : JsonRpc(messages)
{
    protected override JsonRpcError.ErrorDetail CreateErrorDetails(JsonRpcRequest request, Exception exception) =>
        exception is JsonException
            ? new() { Code = JsonRpcErrorCode.InvalidParams, Message = exception.Message }
            : base.CreateErrorDetails(request, exception);
}
