using System.Collections;
using System.ComponentModel;
using System.Globalization;
using PointMap.Runtime;

namespace PointMap;

/// <summary>A read-only view of an array point. It shows the device's current values and copies nothing.</summary>
/// <typeparam name="T">The nullable type of an element, which is null unless its quality is Good.</typeparam>
public readonly struct PointArray<T> : IReadOnlyList<T>
{
    private readonly Frame? _frame;
    private readonly int _slot;
    private readonly Func<ArrayCell, int, T> _read;

    /// <summary>For generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public PointArray(Frame frame, int slot, Func<ArrayCell, int, T> read) => (_frame, _slot, _read) = (frame, slot, read);

    /// <summary>The number of elements. An array of fixed length keeps it when it has no value.</summary>
    public int Length => _frame?.LengthOf(_slot) ?? 0;

    int IReadOnlyCollection<T>.Count => Length;

    /// <summary>An element, or null if it has no value.</summary>
    public T this[int index] => GetQuality(index) == Quality.Good ? _read(_frame!.Array(_slot), index) : default!;

    /// <summary>An element's quality.</summary>
    public Quality GetQuality(int index)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Length, nameof(index));
        return _frame!.QualityOf(_slot, index);
    }

    /// <summary>Walks the elements without allocating.</summary>
    public Enumerator GetEnumerator() => new(this);

    /// <summary>The elements in the invariant culture, as in <c>[3.3, null]</c>.</summary>
    public override string ToString() =>
        $"[{string.Join(", ", this.Select(element => element is null ? "null" : Convert.ToString(element, CultureInfo.InvariantCulture)))}]";

    IEnumerator<T> IEnumerable<T>.GetEnumerator() => GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Walks a <see cref="PointArray{T}"/>.</summary>
    public struct Enumerator : IEnumerator<T>
    {
        private readonly PointArray<T> _array;
        private int _next;

        internal Enumerator(PointArray<T> array) => _array = array;

        /// <inheritdoc/>
        public readonly T Current => _array[_next - 1];

        readonly object? IEnumerator.Current => Current;

        /// <inheritdoc/>
        public bool MoveNext() => ++_next <= _array.Length;

        void IEnumerator.Reset() => _next = 0;

        readonly void IDisposable.Dispose()
        {
        }
    }
}
