using System.CommandLine;
using System.Text;
using PointMap.Compiler.Text;
using PointMap.Tool.Import.Table;

namespace PointMap.Tool.Commands;

internal sealed class ImportTableCommand : Command
{
    private static readonly string[] Identity = ["--name", "--source"];

    private readonly Argument<string> _file = new("file") { Description = "A CSV, TSV or xlsx file, or - for standard input." };

    private readonly Option<string>[] _single =
    [
        Single(Choices.TableOption, "holding|input|coil|discrete", "The table of rows that name none."),
        Single(Choices.AddressingOption, "zero|one|modicon", "How the addresses count."),
        Single(Choices.OrderOption, "ABCD|CDAB|BADC|DCBA", "The order of rows that give none."),
        Single(Choices.LimitsOption, "raw|scaled", "Whether minimum and maximum are raw numbers."),
    ];

    private readonly Option<string[]>[] _repeatable =
    [
        new(Choices.SheetOption) { HelpName = "name", Description = "The workbook's sheet. Repeatable." },
        new(Choices.ColumnOption) { HelpName = "heading=key", Description = "What a column holds, as in Factor=divisor. Repeatable." },
        new(Choices.TypeOption) { HelpName = "spelling=type", Description = "What a type's word means, as in 2=int16*0.1. Repeatable." },
    ];

    private readonly Terminal _terminal;
    private readonly ImportOptions _output;

    public ImportTableCommand(Terminal terminal)
        : base("table", "Imports a register list, and asks about what it leaves open.")
    {
        _terminal = terminal;
        Add(_file);
        _output = new ImportOptions(this);
        Array.ForEach<Option>([.. _single, .. _repeatable], Add);
        SetAction(Run);
    }

    /// <summary>Questions show on the error stream, so both it and the input must be the user's terminal.</summary>
    private bool IsInteractive => _terminal.Error == Console.Error && !Console.IsErrorRedirected && !Console.IsInputRedirected;

    private static Option<string> Single(string name, string values, string description) =>
        new(name) { HelpName = values, Description = description };

    private int Run(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(_file);
        var choices = ReadChoices(parsed);
        var fileRemarks = new Remarks();
        var import = Settle(path, SheetFile.Read(path, _terminal, choices, fileRemarks), choices);
        var drafts = import.Draft($"Imported with: {CommandText(parsed, choices)}");
        drafts.ForEach(fileRemarks.CopyTo);
        if (drafts.Find(draft => Encoding.UTF8.GetByteCount(draft.Text) > Limits.FileBytes) is { } large)
            throw new CommandException($"{large.FileName} would be larger than the limit of {Limits.FileBytes >> 20} MB. Split the list.");
        _output.Write(drafts, parsed, _terminal);
        return ExitCode.Success;
    }

    private Choices ReadChoices(ParseResult parsed)
    {
        var choices = new Choices();
        foreach (var option in _single)
        {
            if (parsed.GetValue(option) is { } value)
                choices.Set(option.Name, value);
        }

        foreach (var option in _repeatable)
        {
            foreach (var value in parsed.GetValue(option) ?? [])
                choices.Set(option.Name, value);
        }

        return choices;
    }

    /// <summary>An answer can settle other questions or raise new ones, so the list is read again after each.</summary>
    private TableImport Settle(string path, List<Sheet> sheets, Choices choices)
    {
        while (true)
        {
            var remarks = new Remarks();
            var import = new TableImport(path, choices, remarks);
            import.Read(sheets);
            var questions = remarks.Questions;
            if (questions.Count == 0)
                return import;
            if (path != "-" && IsInteractive && Interview.Ask(questions[0], choices, Console.In, _terminal.Error))
                continue;
            Interview.List(questions, _terminal.Error);
            throw new CommandException(questions.Count == 1
                ? $"'{path}' leaves a question open. Add one of its options."
                : $"'{path}' leaves {questions.Count} questions open. Add an option for each.");
        }
    }

    /// <summary>The command that gives the same template again, in the list's folder.</summary>
    private string CommandText(ParseResult parsed, Choices choices)
    {
        var identity = Identity.Where(option => parsed.GetValue<string>(option) is not null)
            .Select(option => $"{option} {Choices.Quote(parsed.GetValue<string>(option)!)}");
        var file = Choices.Quote(Path.GetFileName(parsed.GetRequiredValue(_file)));
        return string.Join(' ', ["pointmap import table", file, .. choices.Given, .. identity]);
    }
}
