using System.CommandLine;
using PointMap.Tool.Import;
using PointMap.Tool.Import.Config;

namespace PointMap.Tool.Commands;

/// <summary>What the imports of another Modbus client's configuration share.</summary>
internal abstract class ImportConfigCommand : Command
{
    protected ImportConfigCommand(string system, string description, Terminal terminal)
        : base(system, description)
    {
        var files = new Argument<string[]>("files")
        {
            Description = "Configuration files, or - for standard input.",
            Arity = ArgumentArity.OneOrMore,
        };
        Add(files);
        var output = new ImportOptions(this);
        SetAction(parsed =>
        {
            var inputs = parsed.GetRequiredValue(files).Distinct().Select(path => ConfigFile.Read(path, terminal)).ToList();
            try
            {
                output.Write(Draft(inputs, parsed), parsed, terminal);
                return ExitCode.Success;
            }
            catch (ConfigMistake mistake)
            {
                throw new CommandException(mistake.Message);
            }
        });
    }

    protected abstract List<TemplateDraft> Draft(List<ConfigFile> files, ParseResult parsed);
}
