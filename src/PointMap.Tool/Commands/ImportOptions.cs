using System.CommandLine;
using PointMap.Tool.Import;

namespace PointMap.Tool.Commands;

/// <summary>The options that every import has: what its templates are called, and where they go.</summary>
internal sealed class ImportOptions
{
    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = "The file or folder to write to, in place of standard output.",
        HelpName = "path",
    };

    private readonly Option<bool> _force = new("--force") { Description = "Overwrite files that exist." };
    private readonly Option<string> _name = new("--name") { Description = "The device's name, and so its class's." };
    private readonly Option<string> _source = new("--source")
    {
        Description = "The source ID, or the pattern of them, that its instances take.",
        HelpName = "id",
    };

    public ImportOptions(Command command) => Array.ForEach<Option>([_output, _force, _name, _source], command.Add);

    /// <summary>Names the drafts, mends them until they compile, and writes them.</summary>
    public void Write(List<TemplateDraft> drafts, ParseResult parsed, Terminal terminal)
    {
        Identify(drafts, parsed.GetValue(_name), parsed.GetValue(_source));
        DraftRepair.Run(drafts);
        new TemplateOutput(parsed.GetValue(_output), parsed.GetValue(_force), terminal).Write(drafts);
    }

    private static void Identify(List<TemplateDraft> drafts, string? name, string? source)
    {
        if ((name ?? source) is null)
            return;
        if (drafts is not [var draft])
            throw CommandException.Usage($"--name and --source are for one template, but the input gives {drafts.Count}.");
        if (name is not null && NameSet.Identifier(name, "_") != name)
            throw CommandException.Usage($"'{name}' cannot name a class. Try --name {NameSet.ClassName(name, "Meter")}.");
        draft.Name = name ?? draft.Name;
        if (source is not null)
            draft.Settings.Insert(0, ("source", Yaml.Scalar(source)));
    }
}
