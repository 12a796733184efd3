using PointMap.Compiler.Text;
using PointMap.LanguageServer.Protocol;

namespace PointMap.LanguageServer.Serving;

/// <summary>Finds the protocol's lines and characters in a text.</summary>
internal static class Positions
{
    /// <summary>A position beyond a line's end is that end, and one beyond the last line is the text's end.</summary>
    public static int OffsetOf(SourceFile file, Position position)
    {
        if (position.Line >= file.LineCount)
            return file.Text.Length;
        if (position.Line < 0)
            return 0;
        var line = file.Line(position.Line);
        return line.Start + Math.Clamp(position.Character, 0, line.Length);
    }

    /// <summary>Each change counts its positions in the text that the one before it left.</summary>
    public static string Apply(SourceFile file, IEnumerable<ContentChange> changes)
    {
        foreach (var change in changes)
            file = new(file.Path, Apply(file, change));
        return file.Text;
    }

    private static string Apply(SourceFile file, ContentChange change)
    {
        if (change.Range is not { } range)
            return change.Text;
        var start = OffsetOf(file, range.Start);
        var end = OffsetOf(file, range.End);
        return string.Concat(file.Text.AsSpan(0, Math.Min(start, end)), change.Text, file.Text.AsSpan(Math.Max(start, end)));
    }
}
