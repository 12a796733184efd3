using System.ComponentModel;

namespace PointMap.Runtime;

/// <summary>A list inside an expression. Its elements may have no value.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct ValueList
{
    internal ValueList(Value[] items, int start, int count) => (Items, Start, Count) = (items, start, count);

    public int Count { get; }

    internal Value[]? Items { get; }

    internal int Start { get; }

    internal Span<Value> Span => Items.AsSpan(Start, Count);

    public Value this[int index] => Span[index];

    public void Set(int index, Value value) => Span[index] = value;

    public ValueList Take(int count) => new(Items!, Start, count);
}
