using System.Collections;
using System.ComponentModel;

namespace PointMap;

/// <summary>The repeats of one of a template's <c>blocks</c>. It shows the device's current values and copies nothing.</summary>
/// <typeparam name="T">The generated view of one repeat.</typeparam>
public readonly struct BlockList<T> : IReadOnlyList<T>
{
    private readonly IDevice _device;
    private readonly Func<IDevice, int, T> _view;

    /// <summary>For generated code.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public BlockList(IDevice device, int count, Func<IDevice, int, T> view)
    {
        _device = device;
        _view = view;
        Count = count;
    }

    /// <summary>The number of repeats.</summary>
    public int Count { get; }

    /// <summary>The same as <see cref="Count"/>, as an array point calls it.</summary>
    public int Length => Count;

    /// <summary>A repeat, counted from 0. Its points' names count from 1.</summary>
    public T this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Count, nameof(index));
            return _view(_device, index);
        }
    }

    /// <summary>Walks the repeats without allocating.</summary>
    public Enumerator GetEnumerator() => new(this);

    IEnumerator<T> IEnumerable<T>.GetEnumerator() => GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Walks a <see cref="BlockList{T}"/>.</summary>
    public struct Enumerator : IEnumerator<T>
    {
        private readonly BlockList<T> _list;
        private int _next;

        internal Enumerator(BlockList<T> list) => _list = list;

        /// <inheritdoc/>
        public readonly T Current => _list[_next - 1];

        readonly object? IEnumerator.Current => Current;

        /// <inheritdoc/>
        public bool MoveNext() => ++_next <= _list.Count;

        void IEnumerator.Reset() => _next = 0;

        readonly void IDisposable.Dispose()
        {
        }
    }
}
