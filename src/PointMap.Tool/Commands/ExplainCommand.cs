using System.CommandLine;
using PointMap.Tool.Explain;

namespace PointMap.Tool.Commands;

internal sealed class ExplainCommand : DeviceCommand
{
    public ExplainCommand(Terminal terminal)
        : base("explain", "Prints the read plan, and what each point and metric depends on.", terminal) => SetAction(Explain);

    private void Explain(ParseResult parsed)
    {
        foreach (var (index, info) in LoadAll(parsed).Index())
        {
            if (index > 0)
                Terminal.Output.WriteLine();
            new Explanation(info, Terminal.Output).Write();
        }
    }
}
