using PointMap.Compiler.Text;

namespace PointMap.Compiler.Diagnostics;

internal sealed record Diagnostic(Rule Rule, SourceSpan Span, string Message)
{
    public Diagnostic(SourceSpan span, Message message)
        : this(message.Rule, span, Wording.OneLine(message.Text))
    {
        Remedy = message.Remedy;
        ColumnCause = message.ColumnCause;
    }

    public Remedy? Remedy { get; }

    public string? ColumnCause { get; }

    public bool IsError => Rule.IsError;

    public Diagnostic And(string sentence) => this with { Message = $"{Message} {Wording.OneLine(sentence)}" };

    public override string ToString()
    {
        var (line, column) = Span.File.Locate(Span.Start);
        return $"{Span.File.Path}({line + 1},{column + 1}): {(IsError ? "error" : "warning")} {Rule.Id}: {Message}";
    }
}
