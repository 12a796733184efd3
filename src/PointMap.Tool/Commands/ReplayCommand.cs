using System.CommandLine;
using PointMap.Tool.Replay;
using PointMap.Tool.Templates;

namespace PointMap.Tool.Commands;

internal static class ReplayCommand
{
    public static Command Create(Terminal terminal)
    {
        var paths = TemplateSet.CreateArgument();
        var input = new Option<string>("--input") { Description = "The JSON Lines file, or - for standard input.", HelpName = "file", Required = true };
        var command = new Command("replay", "Runs recorded JSON Lines through the generated code.") { paths, input };
        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(input);
            using var lines = new LineReader(terminal.OpenInput(path));
            Replay(DeviceCatalog.Load(parsed.GetRequiredValue(paths), terminal), lines, path == "-" ? "standard input" : path, terminal);
        });
        return command;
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
