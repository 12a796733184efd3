using System.CommandLine;
using PointMap.Tool.Import;

namespace PointMap.Tool.Commands;

/// <summary>What the imports share: JSON is read, made into drafts, mended until it compiles, and written.</summary>
internal abstract class ImportCommand : Command
{
    protected ImportCommand(string system, string description, Terminal terminal)
        : base(system, description)
    {
        var files = new Argument<string[]>("files")
        {
            Description = "JSON files, folders of them, or - for standard input.",
            Arity = ArgumentArity.OneOrMore,
        };
        var output = new Option<string>("--output", "-o")
        {
            Description = "The file or folder to write to, in place of standard output.",
            HelpName = "path",
        };
        var force = new Option<bool>("--force") { Description = "Overwrite files that exist." };
        var name = new Option<string>("--name") { Description = "The device's name, and so its class's." };
        var source = new Option<string>("--source")
        {
            Description = "The source ID, or the pattern of them, that its instances take.",
            HelpName = "id",
        };
        Add(files);
        Array.ForEach<Option>([output, force, name, source], Add);
        SetAction(async (parsed, cancellation) =>
        {
            var skipped = new List<string>();
            var inputs = JsonFiles.Read(parsed.GetRequiredValue(files), terminal, Recognizes, skipped);
            var drafts = await DraftAsync(inputs, parsed, cancellation);
            if (skipped.Count > 0)
                drafts[0].Note($"Skipped, because they hold no {InputKind}: {string.Join(", ", skipped.Select(Path.GetFileName))}.");
            Identify(drafts, parsed.GetValue(name), parsed.GetValue(source));
            DraftRepair.Run(drafts);
            new TemplateOutput(parsed.GetValue(output), parsed.GetValue(force), terminal).Write(drafts);
            return ExitCode.Success;
        });
    }

    /// <summary>What the import reads, for messages.</summary>
    protected abstract string InputKind { get; }

    /// <summary>Whether a file's value is meant to be of that kind, even if it has mistakes.</summary>
    protected abstract bool Recognizes(JsonInput json);

    protected abstract Task<List<TemplateDraft>> DraftAsync(List<JsonInput> inputs, ParseResult parsed, CancellationToken cancellation);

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
