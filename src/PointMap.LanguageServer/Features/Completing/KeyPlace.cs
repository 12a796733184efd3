using PointMap.Compiler.Documents;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;

namespace PointMap.LanguageServer.Features;

/// <summary>A scalar of a file, with what the compiler's tables say can stand there.</summary>
/// <param name="Text">The scalar.</param>
/// <param name="Form">For a key, the form of its mapping; otherwise its own.</param>
/// <param name="IsKey">It is a key, or a heading of a table.</param>
/// <param name="OtherKeys">Those beside a key.</param>
internal sealed record KeyPlace(MappedText Text, ValueForm Form, bool IsKey, IReadOnlyList<string> OtherKeys)
{
    /// <summary>The first scalar that passes a test. Null if there is none, or if it is below an unknown key.</summary>
    public static KeyPlace? Find(SourceFile file, Func<MappedText, bool> isSought, CancellationToken cancellation)
    {
        if (Scalars.IsTable(file))
            return FindInTable(file, isSought);
        var root = new ValueForm.Keys([.. TemplateKeys.Of(TemplateFiles.KindOf(file.Path) ?? TemplateKind.Device)]);
        return Find(Entries.Read(file, cancellation), root, isSought);
    }

    private static KeyPlace? Find(DocumentNode? node, ValueForm? form, Func<MappedText, bool> isSought) => (node, form) switch
    {
        (_, ValueForm.OneOrList list) when node is SequenceNode items =>
            items.Items.Select(item => Find(item, list.Item, isSought)).FirstOrDefault(found => found is not null),
        (_, ValueForm.OneOrList list) => Find(node, list.Item, isSought),
        (MappingNode mapping, not null) => FindIn(mapping, form, isSought),

        // The first key of a block is a mere word until it has its colon.
        (ScalarNode scalar, not null) when isSought(scalar.Text) =>
            new(scalar.Text, form, IsKey: form is ValueForm.Keys or ValueForm.Map or ValueForm.Members && StartsLine(scalar.Span), []),
        _ => null,
    };

    private static bool StartsLine(SourceSpan span) => span.File.Line(span.LineNumber - 1).Through(span with { Length = 0 }).Text.All(char.IsWhiteSpace);

    private static KeyPlace? FindIn(MappingNode mapping, ValueForm form, Func<MappedText, bool> isSought)
    {
        foreach (var (key, value) in mapping.Entries)
        {
            if (isSought(key.Text))
                return new(key.Text, form, IsKey: true, [.. mapping.Entries.Where(other => other.Key != key).Select(other => other.Key.Value)]);
            if (Find(value, FormUnder(key.Value, form), isSought) is { } found)
                return found;
        }

        return null;
    }

    private static ValueForm? FormUnder(string key, ValueForm form) => form switch
    {
        ValueForm.Keys keys => keys.All.FirstOrDefault(known => known.Name == key)?.Form,
        ValueForm.Map map => map.Value,
        ValueForm.Steps => new ValueForm.Choice(["value"], []),
        ValueForm.Members members => new ValueForm.Keys([.. MemberKeys.Of(members.Section)]),
        _ => null,
    };

    private static KeyPlace? FindInTable(SourceFile file, Func<MappedText, bool> isSought)
    {
        // A header that is still being typed has too few known headings to be found.
        var header = PointTableHeader.Find(file);
        var separator = PointTableHeader.Separators.FirstOrDefault(file.Line(0).Text.Contains, ',');
        var headings = header?.Headings ?? new CsvRows(file, 0, separator).Next() ?? [];
        var columns = new ValueForm.Keys(PointTableColumns.All);
        var keys = headings.ConvertAll(heading => PointTableColumns.KeyOf(heading.Value) ?? "");
        if (headings.FindIndex(cell => isSought(cell)) is >= 0 and var own)
            return new(headings[own], columns, IsKey: true, [.. keys.Where((_, column) => column != own)]);
        while (header?.Rows.Next() is { } row)
        {
            if (row.FindIndex(cell => isSought(cell)) is >= 0 and var column)
                return column < keys.Count && FormUnder(keys[column], columns) is { } form ? new(row[column], form, IsKey: false, []) : null;
        }

        return null;
    }
}
