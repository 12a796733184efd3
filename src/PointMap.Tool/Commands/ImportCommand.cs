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
        SunSpec(terminal),
        Create("solarnetwork", "Imports the properties of a SolarNetwork datum stream mapping.", terminal, (inputs, _, _) => Task.FromResult(SolarNetwork(inputs))),
        Create("sitewise", "Imports AWS IoT SiteWise asset models.", terminal, (inputs, _, _) => Task.FromResult(SiteWise(inputs))),
    };

    private static Command Create(string system, string description, Terminal terminal, Importer import)
    {
        var files = new Argument<string[]>("files") { Description = "JSON files, folders of them, or - for standard input.", Arity = ArgumentArity.OneOrMore };
        var output = new Option<string>("--output", "-o") { Description = "The file or folder to write to, in place of standard output.", HelpName = "path" };
        var force = new Option<bool>("--force") { Description = "Overwrite files that exist." };
        var name = new Option<string>("--name") { Description = "The device's name, and so its class's." };
        var source = new Option<string>("--source") { Description = "The source ID, or the pattern of them, that its instances take.", HelpName = "id" };
        var command = new Command(system, description) { files, output, force, name, source };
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

    private static Command SunSpec(Terminal terminal)
    {
        var baseAddress = new Option<int?>("--base") { Description = "The wire address of the marker SunS. [default: 40000]", HelpName = "address" };
        var count = new Option<string[]>("--count") { Description = "How often a group repeats, as in module=2 or 160.module=2.", HelpName = "group=N" };
        var length = new Option<string[]>("--length") { Description = "A model's L, where the device's is not the definition's, as in 1=65.", HelpName = "model=L" };
        var command = Create("sunspec", "Imports a chain of SunSpec models: the files in their order, or those that a device has.", terminal, async (inputs, parsed, cancellation) =>
        {
            if (parsed.GetValue(baseAddress) is < 0 or > ushort.MaxValue)
                throw CommandException.Usage("--base must be from 0 to 65535.");
            var models = inputs.Select(SunSpecModel.Read).ToList();
            var chain = new SunSpecChain(new("--count", "module=2", parsed.GetValue(count) ?? []), new("--length", "1=65", parsed.GetValue(length) ?? []));
            var draft = new TemplateDraft("SunSpec", "Imported from SunSpec models.");
            await chain.AddAllAsync(models, parsed.GetValue(baseAddress) ?? SunSpecChain.DefaultBase);
            chain.RequireAllOptionsUsed();
            new SunSpecTemplate(draft).Add(chain.Models);
            return [draft];
        });
        command.Add(baseAddress);
        command.Add(count);
        command.Add(length);
        return command;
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
