using PointMap.Compiler.Diagnostics;

namespace PointMap.Tool.Check;

/// <summary>What one check found.</summary>
internal sealed record CheckReport(IReadOnlyList<Diagnostic> Diagnostics, int FileCount)
{
    public int Code => ErrorCount > 0 ? ExitCode.Failure : ExitCode.Success;

    public string Summary
    {
        get
        {
            var files = Wording.Count(FileCount, "file");
            if (Diagnostics.Count == 0)
                return $"No problems in {files}.";
            return $"{Wording.Count(ErrorCount, "error")} and {Wording.Count(Diagnostics.Count - ErrorCount, "warning")} in {files}.";
        }
    }

    private int ErrorCount => Diagnostics.Count(diagnostic => diagnostic.IsError);

    public void WriteDiagnostics(TextWriter output)
    {
        foreach (var diagnostic in Diagnostics)
            output.WriteLine(diagnostic);
    }
}
