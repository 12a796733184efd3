using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace PointMap.Runtime;

/// <summary>Three-valued logic. C#'s own operators branch on the operands' values, which a processor cannot predict.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Truths
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool? And(bool? a, bool? b) => a.HasValue & b.HasValue ? a.GetValueOrDefault() & b.GetValueOrDefault() : a & b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool? Or(bool? a, bool? b) => a.HasValue & b.HasValue ? a.GetValueOrDefault() | b.GetValueOrDefault() : a | b;
}
