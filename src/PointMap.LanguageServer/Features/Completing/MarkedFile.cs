using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;

namespace PointMap.LanguageServer.Features;

/// <summary>
/// A copy of a file with a rare letter at the cursor. There is then a word at the cursor even where nothing has been typed,
/// and the compiler's own readers and binder tell what that word would have to be.
/// </summary>
internal sealed class MarkedFile(SourceFile original, int cursor, string afterMarker = "")
{
    public const char Marker = '\uA66E';

    public SourceFile File { get; } = new(original.Path, original.Text.Insert(cursor, Marker + afterMarker), original.Decoding);

    public bool Holds(MappedText text) => text.Span.Start <= cursor && cursor < text.Span.End && text.Value.Contains(Marker);

    public int IndexIn(MappedText text) => text.IndexAt(cursor);

    public MemberSpec? FindExpression(TemplateSpec spec) =>
        spec.Members.Find(member => member.Expression is { } source && Holds(source.Text));

    /// <summary>Null if the edit would take more than the cursor's line, which editors do not allow.</summary>
    /// <param name="label">What the list shows.</param>
    /// <param name="kind">Decides its icon.</param>
    /// <param name="edit">An edit of the marked file that takes the marker away.</param>
    /// <param name="typedStart">The offset of the text that the user has typed of the label.</param>
    public Completion? Offer(string label, ItemKind kind, TextEdit edit, int typedStart)
    {
        var span = original.Span(edit.Span.Start, Math.Max(cursor, edit.Span.End - 1 - afterMarker.Length) - edit.Span.Start);
        if (span.Start > cursor || span.Text.AsSpan().ContainsAny('\r', '\n'))
            return null;
        var lead = original.Span(span.Start, typedStart - span.Start).Text;
        return new(label, kind, new(span, edit.NewText)) { FilterText = lead + label };
    }
}
