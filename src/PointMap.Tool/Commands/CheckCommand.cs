using System.CommandLine;
using PointMap.Compiler.Diagnostics;
using PointMap.Tool.Options;
using PointMap.Tool.Templates;

namespace PointMap.Tool.Commands;

internal sealed class CheckCommand : Command
{
    public CheckCommand(Terminal terminal)
        : base("check", "Prints every error and warning, as a build would.")
    {
        var paths = TemplateOptions.CreatePaths();
        Add(paths);
        SetAction(parsed => Check(TemplateSet.Find(parsed.GetRequiredValue(paths)), terminal));
    }

    private static int Check(TemplateSet templates, Terminal terminal)
    {
        var diagnostics = templates.Compile(emitsSource: false).Diagnostics;
        foreach (var diagnostic in diagnostics)
            terminal.Output.WriteLine(diagnostic);
        terminal.Output.Flush();

        var errors = diagnostics.Count(diagnostic => diagnostic.IsError);
        var files = Wording.Count(templates.Named.Count + templates.Companions.Count, "file");
        terminal.Error.WriteLine(diagnostics.Count == 0 ? $"No problems in {files}." : $"{Wording.Count(errors, "error")} and {Wording.Count(diagnostics.Count - errors, "warning")} in {files}.");
        return errors > 0 ? ExitCode.Failure : ExitCode.Success;
    }
}
