using System.ComponentModel;

namespace PointMap.Runtime;

/// <summary>Text inside an expression: a view of a literal, of a point, or of scratch memory.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Text(ReadOnlyMemory<char> memory)
{
    public ReadOnlyMemory<char> Memory { get; } = memory;

    public int Length => Memory.Length;

    internal ReadOnlySpan<char> Span => Memory.Span;

    public static Text Of(string text) => new(text.AsMemory());

    internal Text Slice(int start, int length) => new(Memory.Slice(start, length));
}
