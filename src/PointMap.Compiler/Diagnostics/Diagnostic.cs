using PointMap.Compiler.Text;

namespace PointMap.Compiler.Diagnostics;

internal sealed record Diagnostic(Rule Rule, SourceSpan Span, string Message)
{
    public Diagnostic(SourceSpan span, Message message)
        : this(message.Rule, span, Wording.OneLine(message.Text)) => Remedy = message.Remedy;

    public Remedy? Remedy { get; }

    public bool IsError => Rule.IsError;

    public override string ToString()
    {
        var (line, column) = Span.File.Locate(Span.Start);
        return $"{Span.File.Path}({line + 1},{column + 1}): {(IsError ? "error" : "warning")} {Rule.Id}: {Message}";
    }
}
