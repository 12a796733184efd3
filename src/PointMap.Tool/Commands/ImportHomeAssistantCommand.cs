using System.CommandLine;
using PointMap.Tool.Import;
using PointMap.Tool.Import.Config;
using PointMap.Tool.Import.HomeAssistant;

namespace PointMap.Tool.Commands;

internal sealed class ImportHomeAssistantCommand : ImportConfigCommand
{
    private readonly Terminal _terminal;
    private readonly Option<string> _entities = new("--entities") { Description = "What a bare list of entities holds." };

    public ImportHomeAssistantCommand(Terminal terminal)
        : base("homeassistant", "Imports Home Assistant's Modbus YAML.", terminal)
    {
        _terminal = terminal;
        Add(_entities.AcceptOnlyFromAmong(EntityKinds.All));
    }

    protected override List<TemplateDraft> Draft(List<ConfigFile> files, ParseResult parsed)
    {
        var reader = new HubReader(_terminal, parsed.GetValue(_entities));
        files.ForEach(reader.Read);
        return HubTemplates.Write(reader);
    }
}
