using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Syntax;

/// <summary>
/// An expression gets one syntax error: the parser goes on after it, but what it then finds amiss may only follow from it.
/// </summary>
internal sealed class SyntaxErrors(DiagnosticBag diagnostics)
{
    public SourceSpan? First { get; private set; }

    public void Report(SourceSpan span, Message message)
    {
        if (First is null)
            diagnostics.Report(span, message);
        First ??= span;
    }

    public void Warn(SourceSpan span, Message message)
    {
        if (First is null)
            diagnostics.Report(span, message);
    }
}
