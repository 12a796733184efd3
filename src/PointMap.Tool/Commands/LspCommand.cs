using System.CommandLine;
using PointMap.LanguageServer;

namespace PointMap.Tool.Commands;

internal sealed class LspCommand : Command
{
    public LspCommand(Terminal terminal)
        : base("lsp", "Serves an editor as a language server, on standard input and output.")
    {
        Add(new Option<bool>("--stdio") { Description = "Changes nothing. Some editors always pass it." });
        SetAction((_, cancellation) => ServeAsync(terminal, cancellation));
    }

    private static async Task<int> ServeAsync(Terminal terminal, CancellationToken cancellation)
    {
        var log = TextWriter.Synchronized(terminal.Error);
        var hasEndedWell = await Server.RunAsync(terminal.OpenInput("-"), terminal.OpenBinaryOutput(), new(log), cancellation);
        return hasEndedWell ? ExitCode.Success : ExitCode.Failure;
    }
}
