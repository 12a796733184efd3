using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Documents;
using PointMap.Compiler.Linking;
using PointMap.Compiler.Syntax;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;

namespace PointMap.LanguageServer.Features;

/// <summary>Turns the remedy that a diagnostic carries into edits of its file.</summary>
internal sealed class Fixes(Template template, SourceSpan span, CancellationToken cancellation)
{
    private SourceFile File => span.File;

    private ExpressionSource? Expression => template.Members.Select(member => member.Expression).FirstOrDefault(source =>
        source is { Text.Span: var whole } && whole.Start <= span.Start && span.End <= whole.End && whole.File.Equals(File));

    public Fix? For(Remedy? remedy) => remedy switch
    {
        Replacement replacement => new(replacement.Title, new([new TextEdit(replacement.Span, replacement.Text)])),
        Rewriting rewriting when Expression is { Text: var text } =>
            new(rewriting.Title, new(Scalars.Edit(text, [new(0, text.Value.Length, rewriting.Expression)]))),
        Respelling respelling when Respell(respelling) is { } edits => new($"Change to {Wording.Quote(respelling.Meant)}", new(edits)),
        MissingPoints points when AddPoints(points.Names) is { } edit =>
            new($"Add {Wording.Count(points.Names.Count, "unmapped point")}, with 'map: no_mapping'", new([edit])),
        _ => null,
    };

    private List<TextEdit>? Respell(Respelling respelling)
    {
        if (Expression is not { } expression)
            return [Scalars.Replace(new(respelling.Typed, span), respelling.Meant)];
        var place = NamePlace.Find(expression, span, respelling.Typed);
        if (place is null)
            return null;

        // A group and its member are two names, and a word of the language is none.
        var isAsTyped = respelling.Meant.Count('.') == respelling.Typed.Count('.') && respelling.Meant.Split('.').All(Lexer.IsWord);
        var edit = isAsTyped && respelling.Meant.Contains('.')
            ? new(place.Start, place.End, respelling.Meant)
            : place.Spell(respelling.Meant);
        return edit is null ? null : Scalars.Edit(expression.Text, [edit]);
    }

    private TextEdit? AddPoints(IEnumerable<string> names)
    {
        if (Entries.Read(File, cancellation) is not MappingNode root)
            return null;
        var body = $"{{ {Entries.Write("map", Scalars.Write("no_mapping", File), File)} }}";
        var entries = names.Select(name => Entries.Write(name, body, File)).ToList();
        var inBraces = $"{{ {string.Join(", ", entries)} }}";
        var indent = File.Locate(root.Span.Start).Column;
        var (key, points) = root.Entries.Find(entry => entry.Key.Value == "points");
        return points switch
        {
            MappingNode mapping => Entries.Append(mapping, entries),
            ScalarNode { Value: "" } when !root.IsFlow => Entries.BelowLineOf(key.Span, indent + 2, entries),
            ScalarNode { IsNull: true } nothing => new(nothing.Span, inBraces),
            null when root.IsFlow => Entries.Append(root, [Entries.Write("points", inBraces, File)]),
            null => Entries.Append(root, ["points:", .. entries.Select(entry => $"  {entry}")]),
            _ => null,
        };
    }
}
