using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PointMap.Runtime;

// What expressions read of an array without making a list of it. Another device's array may be of another type than the
// compiler expected: any number then serves as a real, and only an integer as an integer.
public sealed partial class ArrayCell
{
    /// <summary>None for an element that is not Good, and outside the array.</summary>
    public Value ValueAt(long index)
    {
        if (!HasValueAt(index))
            return default;
        return _type == DataType.String ? Value.Of(_texts[index].Text) : Value.OfSlot(_type, _bits[index]);
    }

    /// <summary>Like the next, it calls nothing, since a call would drive a loop's sums out of the processor's registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double? RealAt(long index)
    {
        if (!HasValueAt(index))
            return null;
        if (_slotKind == ValueKind.Real)
            return GetReal((int)index);
        if (_type == DataType.String)
            return null;
        return _type == DataType.UInt64 ? (double)(ulong)_bits[index] : _bits[index];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long? IntegerAt(long index) => HasValueAt(index) && _slotKind == ValueKind.Integer ? _bits[index] : null;

    /// <summary>The lowest or the highest of the Good elements; of equal ones, the first.</summary>
    public double? RealExtreme(bool isLowest)
    {
        if (_slotKind == ValueKind.Real && MaskedExtremes.CanTake(Length))
        {
            var numbers = MemoryMarshal.Cast<long, double>(_bits.AsSpan(0, Length));
            var found = isLowest
                ? MaskedExtremes.Lowest(numbers, _qualities, double.PositiveInfinity)
                : MaskedExtremes.Highest(numbers, _qualities, double.NegativeInfinity);

            // Vectors do not tell which of 0 and -0 came first.
            if (found != 0 && double.IsFinite(found))
                return found;
        }

        return isLowest ? FoldReals<Lowest<double>>().Result : FoldReals<Highest<double>>().Result;
    }

    public long? IntegerExtreme(bool isLowest)
    {
        if (_slotKind == ValueKind.Integer && MaskedExtremes.CanTake(Length))
        {
            var numbers = _bits.AsSpan(0, Length);
            var found = isLowest
                ? MaskedExtremes.Lowest(numbers, _qualities, long.MaxValue)
                : MaskedExtremes.Highest(numbers, _qualities, long.MinValue);
            if (found != (isLowest ? long.MaxValue : long.MinValue))
                return found;
        }

        return isLowest ? FoldIntegers<Lowest<long>>().Result : FoldIntegers<Highest<long>>().Result;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasValueAt(long index) => (ulong)index < (ulong)Length && IsGood((int)index);

    private TFold FoldReals<TFold>()
        where TFold : struct, IFold<double>
    {
        var fold = default(TFold);
        for (var i = 0; i < Length; i++)
        {
            if (RealAt(i) is { } number)
                fold.Add(number);
        }

        return fold;
    }

    private TFold FoldIntegers<TFold>()
        where TFold : struct, IFold<long>
    {
        var fold = default(TFold);
        for (var i = 0; i < Length; i++)
        {
            if (IntegerAt(i) is { } number)
                fold.Add(number);
        }

        return fold;
    }
}
