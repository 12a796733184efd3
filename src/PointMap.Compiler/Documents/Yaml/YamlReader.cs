using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Text;
using YamlDotNet.Core;

namespace PointMap.Compiler.Documents;

/// <summary>
/// Reads a YAML or JSON file. YAML cannot go on after a syntax error, so the faulty line is reported, blanked in a
/// copy of the text, and the copy is read again: the file's other mistakes and points are then still found.
/// </summary>
internal static class YamlReader
{
    /// <summary>Bounds the characters that are read again, and so the time.</summary>
    private const int RereadBudget = 2_000_000;

    private const int MostRepairs = 50;

    /// <param name="file">The file.</param>
    /// <param name="isKey">Tells the words that are keys somewhere in a template.</param>
    /// <param name="diagnostics">Where mistakes go.</param>
    /// <param name="cancellation">Stops the reading.</param>
    /// <returns>The root, and whether it may lack parts that nobody can name.</returns>
    public static (DocumentNode? Root, bool IsIncomplete) Read(SourceFile file, Func<string, bool> isKey, DiagnosticBag diagnostics, CancellationToken cancellation)
    {
        var repairs = new YamlRepairs(file, new(file, isKey), diagnostics);
        for (var attempt = 1; ; attempt++)
        {
            var builder = new YamlTreeBuilder(file, repairs, cancellation);
            try
            {
                builder.Read();
                diagnostics.AddRange(builder.Diagnostics);
                return (builder.Root, repairs.LostTrack);
            }
            catch (YamlLimitException e)
            {
                diagnostics.Report(Rule.LimitExceeded, e.Span, e.Message);
                return (null, true);
            }
            catch (Exception e) when (e is YamlException or InvalidOperationException or ArgumentException or OverflowException or FormatException)
            {
                var failedAt = Math.Max(builder.Position, e is YamlException yaml ? (int)Math.Max(yaml.Start.Index, yaml.End.Index) : 0);
                var mended = repairs.Mend(builder.SuspectFrom, failedAt, builder.IsInLongFlow(failedAt), e is YamlException ? e.Message : null);
                if (!mended || attempt == MostRepairs || (long)attempt * file.Text.Length > RereadBudget)
                    return (builder.Root, true);
            }
        }
    }
}

internal sealed class YamlLimitException(SourceSpan span, string message) : Exception(message)
{
    public SourceSpan Span { get; } = span;
}
