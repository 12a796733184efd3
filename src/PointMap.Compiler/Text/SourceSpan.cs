namespace PointMap.Compiler.Text;

internal readonly record struct SourceSpan(SourceFile File, int Start, int Length)
{
    public int End => Start + Length;

    public string Text => File.Text.Substring(Start, Length);

    /// <summary>Counts from 1.</summary>
    public int LineNumber => File.Locate(Start).Line + 1;

    public SourceSpan Through(SourceSpan last) => new(File, Start, Math.Max(0, last.End - Start));
}

/// <summary>A value of a template, and where it was written.</summary>
internal sealed record Located<T>(T Value, SourceSpan Span);
