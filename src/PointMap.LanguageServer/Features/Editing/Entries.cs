using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Documents;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;

namespace PointMap.LanguageServer.Features;

/// <summary>Adds entries to the mappings and lists of a YAML or JSON file, in the layout that they have.</summary>
internal static class Entries
{
    public static DocumentNode? Read(SourceFile file, CancellationToken cancellation) =>
        YamlReader.Read(file, TemplateKeys.IsKeyAnywhere, new(), cancellation).Root;

    public static int EndOf(DocumentNode node) => (node as CollectionNode)?.End ?? node.Span.End;

    public static string Write(string key, string writtenValue, SourceFile file) => $"{Scalars.Write(key, file)}: {writtenValue}";

    /// <summary>After the last that it has. The entries are written already, a list's without their dashes.</summary>
    public static TextEdit Append(CollectionNode collection, IReadOnlyList<string> entries)
    {
        var file = collection.Span.File;
        if (!collection.IsFlow)
        {
            var dash = collection is SequenceNode ? "- " : "";
            return BelowLineOf(
                file.Span(collection.End - 1), file.Locate(collection.Span.Start).Column, entries.Select(entry => dash + entry));
        }

        var parts = PartsOf(collection).Where(part => part.Start > collection.Span.Start && part.End < collection.End).ToList();
        if (parts is not [var first, ..])
            return new(file.Span(collection.Span.Start + 1), $" {string.Join(", ", entries)} ");
        var separator = first.LineNumber == collection.Span.LineNumber ? ", " : $",{NewLine(file)}{IndentOf(first)}";
        return new(file.Span(parts.Max(part => part.End)), string.Concat(entries.Select(entry => separator + entry)));
    }

    /// <summary>Before the first that it has.</summary>
    public static TextEdit Prepend(MappingNode mapping, string entry)
    {
        if (mapping.Entries is not [var (first, _), ..])
            return Append(mapping, [entry]);
        var file = mapping.Span.File;
        var startsLine = !mapping.IsFlow || first.Span.LineNumber > mapping.Span.LineNumber;
        var space = startsLine ? NewLine(file) + IndentOf(first.Span) : " ";
        return new(file.Span(first.Span.Start), $"{entry}{(mapping.IsFlow ? "," : "")}{space}");
    }

    public static TextEdit BelowLineOf(SourceSpan place, int indent, IEnumerable<string> lines)
    {
        var file = place.File;
        var end = file.Line(place.LineNumber - 1).End;
        return new(file.Span(end), string.Concat(lines.Select(line => NewLine(file) + new string(' ', indent) + line)));
    }

    public static string NewLine(SourceFile file) => file.Text.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n";

    private static string IndentOf(SourceSpan first) =>
        string.Concat(first.File.Line(first.LineNumber - 1).Text.TakeWhile(char.IsWhiteSpace));

    private static IEnumerable<SourceSpan> PartsOf(CollectionNode collection)
    {
        var nodes = collection is MappingNode mapping
            ? mapping.Entries.SelectMany(entry => new[] { entry.Key, entry.Value })
            : ((SequenceNode)collection).Items;
        return nodes.Select(node => node.Span with { Length = EndOf(node) - node.Span.Start });
    }
}
