using PointMap.Compiler.Text;
using PointMap.LanguageServer.Features;
using PointMap.LanguageServer.Protocol;

namespace PointMap.LanguageServer.Serving;

/// <summary>Writes colours as five numbers a token, which lies on one line and is placed from the one before.</summary>
internal static class TokenEncoder
{
    private const int NoModifiers = 0;

    public static SemanticTokens Encode(IEnumerable<ColouredSpan> colours, ClientView view)
    {
        var data = new List<int>();
        var previous = new Position(0, 0);
        foreach (var colour in colours)
        {
            foreach (var part in SplitAtLineBreaks(colour.Span))
            {
                var start = view.PositionOf(part.File, part.Start);
                var character = start.Line == previous.Line ? start.Character - previous.Character : start.Character;
                data.AddRange(start.Line - previous.Line, character, part.Length, colour.Kind.ToTokenType(), NoModifiers);
                previous = start;
            }
        }

        return new(data);
    }

    private static IEnumerable<SourceSpan> SplitAtLineBreaks(SourceSpan span)
    {
        var lastLine = span.File.Locate(span.End).Line;
        for (var number = span.File.Locate(span.Start).Line; number <= lastLine; number++)
        {
            var line = span.File.Line(number);
            var start = Math.Max(line.Start, span.Start);
            var end = Math.Min(line.End, span.End);
            if (end > start)
                yield return span.File.Span(start, end - start);
        }
    }
}
