using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Templates;

/// <summary>A cause that is a column's shows in each of its rows. It is reported in the first, with a count.</summary>
internal static class ColumnCauses
{
    /// <summary>Up to so many of one rule in one column are worth reading one by one.</summary>
    private const int MostApart = 10;

    /// <param name="diagnostics">In the order of their files and lines.</param>
    public static IEnumerable<Diagnostic> Gather(IEnumerable<Diagnostic> diagnostics) => diagnostics
        .GroupBy(diagnostic => diagnostic.Span.File)
        .SelectMany(
            inFile =>
                inFile.Count() > 1 && TemplateFiles.KindOf(inFile.Key.Path) == TemplateKind.PointTable
                    ? Gather(inFile.Key, inFile)
                    : inFile);

    private static IEnumerable<Diagnostic> Gather(SourceFile file, IEnumerable<Diagnostic> diagnostics)
    {
        if (PointTableHeader.Find(file) is not var (headings, rows))
            return diagnostics;
        var starts = new List<int>();
        var columns = new List<int>();
        while (rows.Next() is { } row)
        {
            starts.AddRange(row.Select(cell => cell.Span.Start));
            columns.AddRange(Enumerable.Range(0, row.Count));
        }

        int? ColumnOf(SourceSpan span) => starts.BinarySearch(span.Start) switch
        {
            >= 0 and var at => columns[at],
            -1 => null,
            var next => columns[~next - 1],
        };
        return diagnostics.GroupBy(diagnostic => (diagnostic.Rule, Column: ColumnOf(diagnostic.Span)))
            .SelectMany(same => same.Key.Column is { } column ? Gather([.. same], headings.ElementAtOrDefault(column)?.Value ?? "") : same)
            .OrderBy(diagnostic => diagnostic.Span.Start);
    }

    private static IEnumerable<Diagnostic> Gather(List<Diagnostic> inColumn, string heading)
    {
        // Messages differ by the points that they name, so the same cell is what shows the same cause.
        var causes = inColumn.GroupBy(diagnostic => diagnostic.ColumnCause ?? diagnostic.Span.Text).Select(same => same.ToList()).ToList();
        if (causes.Count <= MostApart)
            return causes.Select(same => same.Count == 1 ? same[0] : same[0].And(Messages.SameInMoreRows(same.Count - 1)));
        var examples = causes.Skip(1).Select(same => same[0].Span.Text);
        return [inColumn[0].And(Messages.LikeInMoreRows(inColumn.Count - 1, heading, examples))];
    }
}
