using PointMap.LanguageServer.Protocol;
using PointMap.LanguageServer.Serving;
using StreamJsonRpc;

namespace PointMap.LanguageServer;

/// <summary>The language server, on any pair of streams.</summary>
internal static class Server
{
    /// <summary>Serves until the editor says <c>exit</c> or closes the input.</summary>
    /// <returns>False if <c>exit</c> came without <c>shutdown</c>, or the input was not the protocol.</returns>
    public static async Task<bool> RunAsync(Stream input, Stream output, ServerOptions options, CancellationToken cancellation)
    {
        // The connection disposes of the stream.
        var messages = new MessageStream(input, output);
        using var rpc = new Connection(messages) { CancelLocallyInvokedMethodsWhenConnectionIsClosed = true };
        using var session = new Session(rpc, options);
        rpc.AddLocalRpcTarget(session, new JsonRpcTargetOptions { NotifyClientOfEvents = false });
        rpc.StartListening();
        try
        {
            await rpc.Completion.WaitAsync(cancellation);
        }
        catch (Exception e) when (e is not OperationCanceledException)
        {
            options.Log.WriteLine($"pointmap: error: The connection ended on a message that could not be read. {e.Message}");
            return false;
        }

        return session.IsShutDown || !messages.HasExited;
    }
}
