using System.CommandLine;
using PointMap.Tool.Explain;

namespace PointMap.Tool.Commands;

internal sealed class ExplainCommand : DeviceCommand
{
    private const string Summary =
        "Prints the read plan, and what each point and metric depends on. Given an id such as PMAP009, prints its cause and cure.";

    public ExplainCommand(Terminal terminal)
        : base("explain", Summary, terminal) => SetAction(Explain);

    private void Explain(ParseResult parsed)
    {
        var arguments = PathsOf(parsed);
        if (arguments.All(RuleExplanation.IsId))
            WriteEach(arguments, id => RuleExplanation.Write(id, Terminal.Output));
        else
            WriteEach(LoadAll(parsed), info => new Explanation(info, Terminal.Output).Write());
    }

    private void WriteEach<T>(IEnumerable<T> subjects, Action<T> write)
    {
        foreach (var (index, subject) in subjects.Index())
        {
            if (index > 0)
                Terminal.Output.WriteLine();
            write(subject);
        }
    }
}
