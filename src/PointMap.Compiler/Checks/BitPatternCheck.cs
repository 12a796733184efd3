using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Templates;

namespace PointMap.Compiler.Checks;

/// <summary>Finds flags that are given as masks, and sentinels that were written for a shorter type.</summary>
internal static class BitPatternCheck
{
    private static readonly decimal[] FirstMasks = [1, 2, 4, 8];

    public static void Run(DeviceSymbol device)
    {
        foreach (var point in device.Points)
        {
            if (point.Spec.Flags is { } flags && LookLikeMasks(flags))
                point.Report(flags[0].Span, Messages.FlagsAsMasks(flags[0].Span.Text, flags[0].Code));
            if (point is not { Register: { BitCount: 0 } layout, Spec.Invalid: [{ Value: { IsHex: true, Whole: 0x7FFF or 0x8000 or 0xFFFF } } sentinel] }
                || layout.Type.Bits() <= 16)
                continue;
            var digits = sentinel.Value.Whole == 0x8000 ? '0' : 'F';
            var longer = $"0x{(int)sentinel.Value.Real:X}{new string(digits, (layout.Type.Bits() - 16) / 4)}";
            point.Report(sentinel.Span, Messages.ShortSentinel(sentinel.Span, point.Name, layout.Type.Bits(), longer));
        }
    }

    private static bool LookLikeMasks(IReadOnlyList<NamedCode> flags) =>
        flags.Count > 1 && flags.All(flag => FirstMasks.Contains(flag.Code) || flag.Code is 16 or 32)
        && (flags.All(flag => flag.Span.Text.StartsWith("0x", StringComparison.OrdinalIgnoreCase))
            || FirstMasks.All(mask => flags.Any(flag => flag.Code == mask)));
}
