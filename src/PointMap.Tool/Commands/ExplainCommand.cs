using System.CommandLine;
using PointMap.Tool.Explain;
using PointMap.Tool.Options;
using PointMap.Tool.Templates;

namespace PointMap.Tool.Commands;

internal sealed class ExplainCommand : Command
{
    public ExplainCommand(Terminal terminal)
        : base("explain", "Prints the read plan, and what each point and metric depends on.")
    {
        var (paths, device) = (TemplateOptions.CreatePaths(), TemplateOptions.CreateDevice());
        Add(paths);
        Add(device);
        SetAction(parsed =>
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
    }
}
