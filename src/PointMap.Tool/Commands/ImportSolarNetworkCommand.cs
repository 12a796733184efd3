using System.CommandLine;
using PointMap.Tool.Import;
using PointMap.Tool.Import.SolarNetwork;

namespace PointMap.Tool.Commands;

internal sealed class ImportSolarNetworkCommand(Terminal terminal)
    : ImportCommand("solarnetwork", "Imports the properties of a SolarNetwork datum stream mapping.", terminal)
{
    protected override string InputKind => "mapping property";

    protected override bool Recognizes(JsonInput json) => MappingProperty.IsInput(json);

    protected override Task<List<TemplateDraft>> DraftAsync(List<JsonInput> inputs, ParseResult parsed, CancellationToken cancellation)
    {
        var mappings = inputs.SelectMany(MappingProperty.ReadAll).GroupBy(property => property.MappingId).ToList();
        if (mappings.Count == 0)
            throw new CommandException("The input holds no mapping property.");
        var names = new NameSet(comparer: StringComparer.OrdinalIgnoreCase);
        var drafts = new List<TemplateDraft>();
        foreach (var mapping in mappings)
        {
            var name = names.Take(NameSet.ClassName($"Mapping{mapping.Key}", "Mapping"));
            drafts.Add(MappingTemplate.Write(name, [.. mapping]));
        }

        return Task.FromResult(drafts);
    }
}
