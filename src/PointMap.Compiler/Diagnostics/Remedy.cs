using PointMap.Compiler.Text;

namespace PointMap.Compiler.Diagnostics;

/// <summary>What would mend a mistake, as data from which an editor makes a quick fix.</summary>
internal abstract record Remedy;

/// <summary>Another word for one inside the diagnostic's span. Both are without the quotes and escapes that their place needs.</summary>
internal sealed record Respelling(string Typed, string Meant) : Remedy;

/// <summary>Other text for some of the file's, exactly as it must stand there.</summary>
internal sealed record Replacement(string Title, SourceSpan Span, string Text) : Remedy;

/// <summary>Another text for a whole expression, without the quotes that its place needs.</summary>
internal sealed record Rewriting(string Title, string Expression) : Remedy;

/// <summary>Points that the device must have.</summary>
internal sealed record MissingPoints(ValueArray<string> Names) : Remedy;
