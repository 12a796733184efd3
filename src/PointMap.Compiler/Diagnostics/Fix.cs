using PointMap.Compiler.Text;

namespace PointMap.Compiler.Diagnostics;

/// <summary>Puts other text in the place of a span.</summary>
internal sealed record TextEdit(SourceSpan Span, string NewText);

/// <summary>A way to mend a mistake, which an editor can offer. Its edits do not overlap.</summary>
internal sealed record Fix(string Title, ValueArray<TextEdit> Edits);
