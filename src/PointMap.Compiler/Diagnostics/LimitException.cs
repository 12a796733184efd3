using PointMap.Compiler.Text;

namespace PointMap.Compiler.Diagnostics;

/// <summary>Ends the reading of a file or an expression that is too large to go on with.</summary>
internal sealed class LimitException(SourceSpan span, Message complaint) : Exception(complaint.Text)
{
    public SourceSpan Span { get; } = span;

    public Message Complaint { get; } = complaint;
}
