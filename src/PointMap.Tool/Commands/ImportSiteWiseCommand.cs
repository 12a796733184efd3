using System.CommandLine;
using PointMap.Tool.Import;
using PointMap.Tool.Import.SiteWise;

namespace PointMap.Tool.Commands;

internal sealed class ImportSiteWiseCommand(Terminal terminal)
    : ImportCommand("sitewise", "Imports AWS IoT SiteWise asset models.", terminal)
{
    protected override string InputKind => "asset model";

    protected override bool Recognizes(JsonInput json) => AssetModel.IsInput(json);

    protected override Task<List<TemplateDraft>> DraftAsync(List<JsonInput> inputs, ParseResult parsed, CancellationToken cancellation)
    {
        var skipped = new List<string>();
        var drafts = AssetTemplate.WriteAll([.. inputs.SelectMany(input => AssetModel.ReadAll(input, skipped))]);
        if (drafts.Count == 0)
            throw new CommandException("The input holds no asset model.");
        if (skipped.Count > 0)
            drafts[0].Note($"Only asset models become templates. Left out: {string.Join(", ", skipped)}.");
        return Task.FromResult(drafts);
    }
}
