using System.CommandLine;
using PointMap.Tool.Explain;
using PointMap.Tool.Templates;

namespace PointMap.Tool.Commands;

internal static class ExplainCommand
{
    public static Command Create(Terminal terminal)
    {
        var (paths, device) = (TemplateSet.CreateArgument(), DeviceCatalog.CreateDeviceOption());
        var command = new Command("explain", "Prints the read plan, and what each point and metric depends on.") { paths, device };
        command.SetAction(parsed =>
        {
            var catalog = DeviceCatalog.Load(parsed.GetRequiredValue(paths), terminal);
            var devices = parsed.GetValue(device) is { } name ? [catalog.Choose(name)] : catalog.Named;
            foreach (var info in devices)
            {
                if (info != devices[0])
                    terminal.Output.WriteLine();
                new Explanation(info, terminal.Output).Write();
            }
        });
        return command;
    }
}
