using System.Buffers;
using System.ComponentModel;
using PointMap.Runtime;

namespace PointMap;

public abstract partial class Device
{
    /// <summary>A point's quality. An array that is Good may still have elements that are not.</summary>
    public Quality GetQuality(PointInfo point) => CurrentFrame.QualityOf(SlotOf(point));

    /// <summary>The quality of an array's element.</summary>
    public Quality GetQuality(PointInfo point, int index) => CurrentFrame.QualityOf(SlotOf(point, index), index);

    /// <summary>An array's number of elements.</summary>
    public int GetLength(PointInfo point) => CurrentFrame.LengthOf(SlotOf(point, isArray: true));

    /// <summary>A point's value, if it is Good. An enum or flags point gives its number.</summary>
    public PointValue GetValue(PointInfo point) => CurrentFrame.Read(SlotOf(point, isArray: false));

    /// <summary>The value of an array's element, if it is Good.</summary>
    public PointValue GetValue(PointInfo point, int index) => CurrentFrame.Read(SlotOf(point, index), index);

    /// <summary>
    /// Gives a value to any point that has no expression; no value clears it. Nothing is sent to the device.
    /// A value outside the point's <c>min</c> and <c>max</c> makes it Uncertain.
    /// </summary>
    /// <exception cref="ArgumentException">The point is computed, or the value is not of its type.</exception>
    public void SetValue(PointInfo point, PointValue value)
    {
        var slot = SettableSlotOf(point, isArray: point.IsArray && !value.HasValue);
        var (bits, quality) = ValueConversion.ToSlot(point, value);
        if (quality == Quality.Good && point.Type == DataType.String)
            CurrentFrame.Text(slot).Set(value.Text);
        CurrentFrame.Bits(slot) = bits;
        SetQualityOf(point, quality);
    }

    /// <summary>As <see cref="SetValue"/>, for all the elements of an array.</summary>
    /// <exception cref="ArgumentException">The point is computed, or the values are not of its type or number.</exception>
    public void SetValues(PointInfo point, ReadOnlySpan<PointValue> values)
    {
        var array = CurrentFrame.Array(SettableSlotOf(point, isArray: true));
        if (values.Length != point.Length)
            throw new ArgumentException($"'{point.Name}' has {point.Length} elements, not {values.Length}.", nameof(values));

        // Check them all first, so that a refusal changes nothing.
        foreach (var value in values)
            ValueConversion.ToSlot(point, value);
        for (var i = 0; i < values.Length; i++)
            array.Set(i, ValueConversion.ToSlot(point, values[i]), values[i].Text.Span);
        SetQualityOf(point, Quality.Good);
    }

    /// <summary>Takes a point's value away, and says why.</summary>
    /// <exception cref="ArgumentException">The point is computed, or the quality is Good and the point has no value.</exception>
    public void SetQuality(PointInfo point, Quality quality)
    {
        SettableSlotOf(point, isArray: null);
        if (quality == Quality.Good && GetQuality(point) != Quality.Good)
            throw new ArgumentException($"'{point.Name}' has no value. Set one to make it Good.", nameof(quality));
        SetQualityOf(point, quality);
    }

    /// <summary>
    /// Whether the latest <see cref="Evaluate"/> had news of a point: it was loaded, failed or set since the one
    /// before, or is computed from such a point, the clock, the connection or another device.
    /// </summary>
    public bool HasSample(PointInfo point) => CurrentFrame.HasSample(SlotOf(point));

    /// <summary>For generated code: as <see cref="SetValues"/>, for elements of the point's own type.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected void SetArray<T>(PointInfo point, ReadOnlySpan<T> values, Func<T, PointValue> wrap)
    {
        var wrapped = ArrayPool<PointValue>.Shared.Rent(values.Length);
        for (var i = 0; i < values.Length; i++)
            wrapped[i] = wrap(values[i]);
        SetValues(point, wrapped.AsSpan(0, values.Length));
        ArrayPool<PointValue>.Shared.Return(wrapped, clearArray: true);
    }

    private void SetQualityOf(PointInfo point, Quality quality)
    {
        CurrentFrame.Mark(point.Index, quality);

        // Otherwise the reading that waits for its scale factor would come back at the next evaluation.
        if (point.RawSlot is { } raw)
            CurrentFrame.Mark(raw, quality == Quality.Good ? Quality.NoValue : quality);
    }

    private int SlotOf(PointInfo point, bool? isArray = null)
    {
        ArgumentNullException.ThrowIfNull(point);
        if (!Info.Has(point))
            throw new ArgumentException($"'{point.Name}' is a point of another device than {Info.Name}.", nameof(point));
        if (isArray == !point.IsArray)
            throw new ArgumentException($"'{point.Name}' is {(point.IsArray ? "an array" : "not an array")}.", nameof(point));
        return point.Index;
    }

    private int SlotOf(PointInfo point, int index)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)GetLength(point), nameof(index));
        return point.Index;
    }

    private int SettableSlotOf(PointInfo point, bool? isArray)
    {
        var slot = SlotOf(point, isArray);
        return point.Origin != PointOrigin.Expression
            ? slot
            : throw new ArgumentException($"'{point.Name}' is computed by its expression and cannot be set.", nameof(point));
    }
}
