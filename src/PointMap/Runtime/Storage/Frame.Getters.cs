using System.Runtime.CompilerServices;

namespace PointMap.Runtime;

/// <summary>What the generated properties read. Each is null unless the slot is Good.</summary>
public sealed partial class Frame
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long? GetInteger(int slot) => IsGood(slot) ? Bits(slot) : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong? GetUnsigned(int slot) => IsGood(slot) ? (ulong)Bits(slot) : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double? GetReal(int slot) => IsGood(slot) ? BitConverter.Int64BitsToDouble(Bits(slot)) : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool? GetBool(int slot) => IsGood(slot) ? Bits(slot) != 0 : null;

    public string? GetString(int slot) => IsGood(slot) ? Text(slot).ToString() : null;
}
