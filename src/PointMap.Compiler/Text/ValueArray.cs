using System.Collections;

namespace PointMap.Compiler.Text;

/// <summary>An immutable list that is equal to another with equal items, so that records holding one can be cached.</summary>
internal sealed class ValueArray<T>(IEnumerable<T> items) : IReadOnlyList<T>, IEquatable<ValueArray<T>>
{
    private readonly T[] _items = [.. items];

    public int Count => _items.Length;

    public T this[int index] => _items[index];

    public bool Equals(ValueArray<T>? other) => other is not null && _items.SequenceEqual(other._items);

    public override bool Equals(object? obj) => Equals(obj as ValueArray<T>);

    public override int GetHashCode() => _items.Length;

    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)_items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
