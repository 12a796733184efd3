using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace PointMap.Runtime;

/// <summary>A frame by the numbers of its slots, for generated loops. The compiler chose those numbers, so nothing checks them.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct Slots
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly ref long _masks;
    private readonly ref long _values;

    [MethodImpl(Inline)]
    internal Slots(ref long masks, ref long values)
    {
        _masks = ref masks;
        _values = ref values;
    }

    [MethodImpl(Inline)]
    public ref long Integer(int slot) => ref Unsafe.Add(ref _values, (uint)slot);

    [MethodImpl(Inline)]
    public ref double Real(int slot) => ref Unsafe.As<long, double>(ref Integer(slot));

    [MethodImpl(Inline)]
    public bool IsGood(int slot) => (Mask(Frame.Good, slot) & (1L << slot)) != 0;

    [MethodImpl(Inline)]
    public void SetGood(int slot, bool isGood) => Put(ref Mask(Frame.Good, slot), slot, isGood);

    [MethodImpl(Inline)]
    public void SetUncertain(int slot, bool isUncertain) => Put(ref Mask(Frame.Uncertain, slot), slot, isUncertain);

    [MethodImpl(Inline)]
    internal static void Put(ref long mask, int slot, bool value) => mask = value ? mask | (1L << slot) : mask & ~(1L << slot);

    [MethodImpl(Inline)]
    private ref long Mask(int plane, int slot) => ref Unsafe.Add(ref _masks, ((nuint)((uint)slot >> 6) * Frame.Planes) + (uint)plane);
}
