using System.CommandLine;
using PointMap.Tool.Import;
using PointMap.Tool.Import.SiteWise;
using PointMap.Tool.Import.SolarNetwork;
using PointMap.Tool.Import.SunSpec;

namespace PointMap.Tool.Commands;

internal static class ImportCommand
{
    private delegate Task<List<TemplateDraft>> Importer(List<JsonInput> inputs, ParseResult parsed, CancellationToken cancellation);

    public static Command Create(Terminal terminal) => new("import", "Writes a template from another system's JSON.")
    {
        Create(new("sunspec", "Imports a chain of SunSpec models: the files in their order, or those that a device has."), terminal, command => new SunSpecImport(command).RunAsync),
        Create(new("solarnetwork", "Imports the properties of a SolarNetwork datum stream mapping."), terminal, _ => (inputs, _, _) => Task.FromResult(SolarNetwork(inputs))),
        Create(new("sitewise", "Imports AWS IoT SiteWise asset models."), terminal, _ => (inputs, _, _) => Task.FromResult(SiteWise(inputs))),
    };

    private static Command Create(Command command, Terminal terminal, Func<Command, Importer> prepare)
    {
        var files = new Argument<string[]>("files") { Description = "JSON files, folders of them, or - for standard input.", Arity = ArgumentArity.OneOrMore };
        var output = new Option<string>("--output", "-o") { Description = "The file or folder to write to, in place of standard output.", HelpName = "path" };
        var force = new Option<bool>("--force") { Description = "Overwrite files that exist." };
        var name = new Option<string>("--name") { Description = "The device's name, and so its class's." };
        var source = new Option<string>("--source") { Description = "The source ID, or the pattern of them, that its instances take.", HelpName = "id" };
        command.Add(files);
        Array.ForEach<Option>([output, force, name, source], command.Add);
        var import = prepare(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            var drafts = await import(JsonFiles.Read(parsed.GetRequiredValue(files), terminal), parsed, cancellation);
            Identify(drafts, parsed.GetValue(name), parsed.GetValue(source));
            DraftRepair.Run(drafts);
            new TemplateOutput(parsed.GetValue(output), parsed.GetValue(force), terminal).Write(drafts);
            return ExitCode.Success;
        });
        return command;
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

    private static List<TemplateDraft> SolarNetwork(List<JsonInput> inputs)
    {
        var mappings = inputs.SelectMany(MappingProperty.ReadAll).GroupBy(property => property.MappingId).ToList();
        var names = new NameSet(comparer: StringComparer.OrdinalIgnoreCase);
        return mappings.Count > 0
            ? [.. mappings.Select(mapping => MappingTemplate.Write(names.Take(NameSet.ClassName($"Mapping{mapping.Key}", "Mapping")), [.. mapping]))]
            : throw new CommandException("The input holds no mapping property.");
    }

    private static List<TemplateDraft> SiteWise(List<JsonInput> inputs)
    {
        var skipped = new List<string>();
        var drafts = AssetTemplate.WriteAll([.. inputs.SelectMany(input => AssetModel.ReadAll(input, skipped))]);
        if (drafts.Count == 0)
            throw new CommandException("The input holds no asset model.");
        if (skipped.Count > 0)
            drafts[0].Note($"Only asset models become templates. Left out: {string.Join(", ", skipped)}.");
        return drafts;
    }
}
