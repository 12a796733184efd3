using PointMap.Compiler.Text;

namespace PointMap.Compiler.Emit;

/// <summary>Maps an expression's statements to its place in the template, so that a debugger steps from point to point.</summary>
internal static class LineMap
{
    /// <summary>The most that a <c>#line</c> directive can say.</summary>
    private const int LastColumn = 65_535;

    public static IEnumerable<string> Around(IReadOnlyList<string> statements, SourceSpan span)
    {
        var (start, end) = (span.File.Locate(span.Start), span.File.Locate(span.End));
        if (statements.Count == 0 || span.Length == 0 || Math.Max(start.Column, end.Column) >= LastColumn || span.File.Path.Any(c => c is '"' or '\u2028' or '\u2029' || char.IsControl(c)))
            return statements;
        return [$"#line ({start.Line + 1}, {start.Column + 1}) - ({end.Line + 1}, {end.Column + 1}) \"{span.File.Path}\"", statements[0], "#line hidden", .. statements.Skip(1)];
    }
}
