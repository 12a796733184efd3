using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Documents;
using PointMap.Compiler.Linking;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;

namespace PointMap.LanguageServer.Features;

/// <summary>The fixes that add a warning to <c>nowarn</c>: that of its member, and that of its template.</summary>
internal sealed class Silencers(Template template, Diagnostic warning, CancellationToken cancellation)
{
    private const string NoWarn = "nowarn";

    private SourceSpan Span => warning.Span;

    private string Id => warning.Rule.Id;

    public IEnumerable<Fix> All()
    {
        // An encoding is the whole file's, wherever it first shows.
        if (warning.Rule != Rule.LegacyEncoding
            && warning.Rule != Rule.NoAddresses
            && (Scalars.IsTable(Span.File) ? InRow() : InMember()) is { } edits)
            yield return new($"Silence {Id} here", new(edits));
        if (!Scalars.IsTable(template.Main.File) && Entries.Read(template.Main.File, cancellation) is MappingNode root)
            yield return new($"Silence {Id} in {Path.GetFileName(template.Main.File.Path)}", new([AddTo(root, atStart: true)]));
    }

    private List<TextEdit>? InMember()
    {
        var names = template.Members.Select(member => member.Span).ToHashSet();
        var node = Entries.Read(Span.File, cancellation);
        while (node is MappingNode mapping)
        {
            var (key, value) = mapping.Entries.Find(entry => entry.Key.Span.Start <= Span.Start && Span.Start < Entries.EndOf(entry.Value));
            if (value is MappingNode body && names.Contains(key.Span))
                return [AddTo(body, atStart: false)];
            node = value;
        }

        return null;
    }

    private TextEdit AddTo(MappingNode mapping, bool atStart)
    {
        var file = mapping.Span.File;
        var id = Scalars.Write(Id, file);
        return mapping.Entries.Find(entry => entry.Key.Value == NoWarn).Value switch
        {
            SequenceNode list => Entries.Append(list, [id]),
            ScalarNode { IsNull: false } one => new(one.Span, $"[{one.Span.Text}, {id}]"),
            ScalarNode nothing => new(nothing.Span, nothing.Span.Length == 0 ? $" {id}" : id),
            _ when atStart => Entries.Prepend(mapping, Entries.Write(NoWarn, id, file)),
            _ => Entries.Append(mapping, [Entries.Write(NoWarn, id, file)]),
        };
    }

    /// <summary>A table that has no such column gets one.</summary>
    private List<TextEdit>? InRow()
    {
        if (PointTableHeader.Find(Span.File) is not var (headings, rows) || FindRow(rows) is not { } row)
            return null;
        var edits = new List<TextEdit>();
        var column = headings.FindIndex(heading => PointTableColumns.KeyOf(heading.Value) == NoWarn);
        if (column < 0)
        {
            column = headings.Count;
            edits.Add(new(Span.File.Span(headings[^1].Span.End), $"{rows.Separator}{NoWarn}"));
        }

        if (column >= row.Count)
            edits.Add(new(Span.File.Span(row[^1].Span.End), new string(rows.Separator, column - row.Count + 1) + Id));
        else
            edits.Add(
                new(
                    row[column].Span,
                    PointTableCells.IsEmpty(row[column].Value) ? Id : Scalars.Write($"{row[column].Value} {Id}", Span.File)));
        return edits;
    }

    private List<MappedText>? FindRow(CsvRows rows)
    {
        var names = template.Members.Select(member => member.Span).ToHashSet();
        while (rows.Next() is { } row)
        {
            if (row[0].Span.Start <= Span.Start && Span.Start <= row[^1].Span.End)
                return row.Exists(cell => names.Contains(cell.Span)) ? row : null;
        }

        return null;
    }
}
