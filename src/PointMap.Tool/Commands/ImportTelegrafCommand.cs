using System.CommandLine;
using PointMap.Tool.Import;
using PointMap.Tool.Import.Config;
using PointMap.Tool.Import.Telegraf;

namespace PointMap.Tool.Commands;

internal sealed class ImportTelegrafCommand : ImportConfigCommand
{
    private readonly Option<string> _float32 = new("--float32")
    {
        Description = "What FLOAT32 means in the register style: an IEEE float or, as until October 2025, an unsigned integer.",
    };

    public ImportTelegrafCommand(Terminal terminal)
        : base("telegraf", "Imports the inputs.modbus of Telegraf's TOML.", terminal) =>
        Add(_float32.AcceptOnlyFromAmong("ieee", "ufixed"));

    protected override List<TemplateDraft> Draft(List<ConfigFile> files, ParseResult parsed) =>
        PluginTemplates.Write(files, parsed.GetValue(_float32));
}
