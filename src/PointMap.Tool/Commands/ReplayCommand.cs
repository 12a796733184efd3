using System.CommandLine;
using PointMap.Tool.Options;
using PointMap.Tool.Replay;
using PointMap.Tool.Templates;

namespace PointMap.Tool.Commands;

internal sealed class ReplayCommand : Command
{
    public ReplayCommand(Terminal terminal)
        : base("replay", "Runs recorded JSON Lines through the generated code.")
    {
        var paths = TemplateOptions.CreatePaths();
        var input = new Option<string>("--input") { Description = "The JSON Lines file, or - for standard input.", HelpName = "file", Required = true };
        Add(paths);
        Add(input);
        SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(input);
            using var lines = new LineReader(terminal.OpenInput(path));
            Replay(DeviceCatalog.Load(parsed.GetRequiredValue(paths), terminal), lines, path == "-" ? "standard input" : path, terminal);
        });
    }

    /// <summary>It stops at a bad line: what follows would be computed from a state that the device never had.</summary>
    private static void Replay(DeviceCatalog catalog, LineReader lines, string inputName, Terminal terminal)
    {
        using var session = new ReplaySession(catalog, terminal);
        try
        {
            while (lines.Read() is { } document)
            {
                using (document)
                    session.Apply(new ReplayLine(document.RootElement));
                terminal.Output.Flush();
            }
        }
        catch (BadLineException e)
        {
            throw new CommandException($"{inputName}, line {lines.Number}: {e.Message}");
        }

        session.End();
    }
}
