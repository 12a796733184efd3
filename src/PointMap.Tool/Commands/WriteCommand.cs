using System.CommandLine;
using PointMap.Tool.Live;
using PointMap.Tool.Options;
using PointMap.Tool.Templates;

namespace PointMap.Tool.Commands;

internal sealed class WriteCommand : Command
{
    public WriteCommand(Terminal terminal)
        : base("write", "Checks values against the template, then writes them to a device in order.")
    {
        var words = new Argument<string[]>("templates Name=value")
        {
            Description = "Template files or folders, then the points to write, as in Limit=50.5, Mode=Auto, Flags=A|B or Curve=1,2,3.",
            Arity = ArgumentArity.OneOrMore,
        };
        var name = TemplateOptions.CreateDevice();
        Add(words);
        Add(name);
        var connection = new ConnectionOptions(this);
        SetAction(async (parsed, cancellation) =>
        {
            var byKind = parsed.GetRequiredValue(words).ToLookup(word => word.Contains('=') && !Path.Exists(word));
            if (byKind.Count < 2)
                throw CommandException.Usage("Give a template, and at least one Name=value.");
            using var client = connection.CreateClient(parsed, out var unit);
            var device = DeviceCatalog.Load([.. byKind[false]], terminal).Choose(parsed.GetValue(name)).Create();
            await WriteAsync(unit, device, [.. byKind[true].Select(text => Assignment.Parse(device.Info, text))], terminal, cancellation);
            return ExitCode.Success;
        });
    }

    /// <summary>It stops at the first failure, because a later write may be safe only after an earlier one.</summary>
    private static async Task WriteAsync(ModbusUnit unit, Device device, List<Assignment> assignments, Terminal terminal, CancellationToken cancellation)
    {
        var refusals = assignments.Select(assignment => ModbusUnit.CheckWrite(device, assignment.Point, assignment.Values)).OfType<string>().ToList();
        if (refusals.Count > 0)
            throw new CommandException($"{string.Join(" ", refusals)} Nothing was written.");

        foreach (var (index, assignment) in assignments.Index())
        {
            var result = await unit.WriteAsync(device, assignment.Point, assignment.Values, cancellation);
            var rest = string.Join(", ", assignments.Skip(index + 1).Select(later => later.Point.Name));
            if (!result.IsDone)
                throw new CommandException($"{assignment.Text}: {result}{(rest == "" ? "" : $" Not written: {rest}.")}");
            terminal.Output.WriteLine($"{assignment.Text}: {result}");
        }
    }
}
