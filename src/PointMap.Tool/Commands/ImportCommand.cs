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
        Add(files);
        var output = new ImportOptions(this);
        SetAction(async (parsed, cancellation) =>
        {
            var skipped = new List<string>();
            var inputs = JsonFiles.Read(parsed.GetRequiredValue(files), terminal, Recognizes, skipped);
            var drafts = await DraftAsync(inputs, parsed, cancellation);
            if (skipped.Count > 0)
                drafts[0].Note($"Skipped, because they hold no {InputKind}: {string.Join(", ", skipped.Select(Path.GetFileName))}.");
            output.Write(drafts, parsed, terminal);
            return ExitCode.Success;
        });
    }

    /// <summary>What the import reads, for messages.</summary>
    protected abstract string InputKind { get; }

    /// <summary>Whether a file's value is meant to be of that kind, even if it has mistakes.</summary>
    protected abstract bool Recognizes(JsonInput json);

    protected abstract Task<List<TemplateDraft>> DraftAsync(List<JsonInput> inputs, ParseResult parsed, CancellationToken cancellation);
}
