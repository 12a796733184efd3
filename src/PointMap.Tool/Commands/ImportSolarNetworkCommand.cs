using System.CommandLine;
using PointMap.Tool.Import;
using PointMap.Tool.Import.SolarNetwork;

namespace PointMap.Tool.Commands;

internal sealed class ImportSolarNetworkCommand(Terminal terminal) : ImportCommand("solarnetwork", "Imports the properties of a SolarNetwork datum stream mapping.", terminal)
{
    protected override Task<List<TemplateDraft>> DraftAsync(List<JsonInput> inputs, ParseResult parsed, CancellationToken cancellation)
    {
        var mappings = inputs.SelectMany(MappingProperty.ReadAll).GroupBy(property => property.MappingId).ToList();
        if (mappings.Count == 0)
            throw new CommandException("The input holds no mapping property.");
        var names = new NameSet(comparer: StringComparer.OrdinalIgnoreCase);
        return Task.FromResult(mappings.ConvertAll(mapping => MappingTemplate.Write(names.Take(NameSet.ClassName($"Mapping{mapping.Key}", "Mapping")), [.. mapping])));
    }
}
