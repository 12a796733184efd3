using System.CommandLine;
using PointMap.Tool.Import;
using PointMap.Tool.Import.SunSpec;
using PointMap.Tool.Options;

namespace PointMap.Tool.Commands;

internal sealed class ImportSunSpecCommand : ImportCommand
{
    private readonly Option<int?> _base = new("--base")
    {
        Description = "The wire address of the marker SunS. [default: 40000; on a device also 0 and 50000]",
        HelpName = "address",
    };

    private readonly Option<string[]> _count = new("--count")
    {
        Description = "How often a group repeats, as in module=2 or 160.module=2.",
        HelpName = "group=N",
    };

    private readonly Option<string[]> _length = new("--length")
    {
        Description = "A model's L, where the device's is not the definition's, as in 1=65.",
        HelpName = "model=L",
    };

    private readonly ConnectionOptions _connection;

    public ImportSunSpecCommand(Terminal terminal)
        : base("sunspec", "Imports a chain of SunSpec models: the files in their order, or those that a device has.", terminal)
    {
        Array.ForEach<Option>([_base, _count, _length], Add);
        _connection = new ConnectionOptions(this);
    }

    protected override string InputKind => "SunSpec model";

    protected override bool Recognizes(JsonInput json) => SunSpecModel.IsOne(json);

    protected override async Task<List<TemplateDraft>> DraftAsync(
        List<JsonInput> inputs, ParseResult parsed, CancellationToken cancellation)
    {
        var baseAddress = parsed.GetValue(_base);
        var lengths = parsed.GetValue(_length) ?? [];
        if (baseAddress is < 0 or > ushort.MaxValue - SunSpecChain.MarkerLength)
            throw CommandException.Usage($"--base must be from 0 to {ushort.MaxValue - SunSpecChain.MarkerLength}.");
        var counts = new GivenNumbers(_count.Name, "module=2", parsed.GetValue(_count) ?? []);
        var chain = new SunSpecChain(counts, new GivenNumbers(_length.Name, "1=65", lengths));
        var draft = new TemplateDraft("SunSpec", "Imported from SunSpec models.");
        var models = inputs.ConvertAll(SunSpecModel.Read);
        if (_connection.IsAnyGiven(parsed))
        {
            if (lengths.Length > 0)
                throw CommandException.Usage("The device gives each model's length. Leave out --length.");
            using var client = _connection.CreateClient(parsed, out var unit);
            await new SunSpecDiscovery(unit, draft, cancellation).AddToAsync(chain, models, baseAddress);
        }
        else
        {
            await chain.AddAllAsync(models, baseAddress ?? SunSpecChain.DefaultBase);
        }

        chain.RequireAllOptionsUsed();
        new SunSpecTemplate(draft).Add(chain.Models);
        return [draft];
    }
}
