namespace PointMap.Tool.Import;

/// <summary>Where imported templates go: to standard output, a file or a folder.</summary>
internal sealed class TemplateOutput(string? path, bool overwrite, Terminal terminal)
{
    private static readonly string[] FileEndings = [".yaml", ".yml"];

    private bool IsFolder =>
        path is not null && (Directory.Exists(path) || Path.EndsInDirectorySeparator(path) || !Path.HasExtension(path));

    /// <summary>Writes all the templates or, if one is refused, none.</summary>
    public void Write(IReadOnlyList<TemplateDraft> drafts)
    {
        if (drafts.Count > 1 && !IsFolder)
            throw CommandException.Usage(
                $"The input gives {drafts.Count} templates ({string.Join(", ", drafts.Select(draft => draft.FileName))}). "
                + "Name a folder for them with --output.");
        if (!overwrite && drafts.Select(PathOf).FirstOrDefault(File.Exists) is { } existing)
            throw new CommandException($"'{existing}' exists. Add --force to overwrite it.");

        foreach (var draft in drafts)
        {
            foreach (var note in draft.Notes)
                terminal.Error.WriteLine($"{(drafts.Count > 1 ? draft.FileName : "pointmap")}: {Terminal.OneLine(note)}");
            if (PathOf(draft) is { } file)
                WriteFile(file, draft);
            else
                terminal.Output.Write(draft.Text);
        }
    }

    private string? PathOf(TemplateDraft draft) => IsFolder ? Path.Combine(path!, draft.FileName) : path;

    private void WriteFile(string file, TemplateDraft draft)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(file))!);
        File.WriteAllText(file, draft.Text);
        terminal.Error.WriteLine($"Wrote {file}");
        var kind = draft.IsModel ? ".model" : ".device";
        if (!FileEndings.Any(ending => file.EndsWith(kind + ending, StringComparison.OrdinalIgnoreCase)))
            terminal.Error.WriteLine($"pointmap: note: A build finds the template only if its name ends in {kind}.yaml.");
    }
}
