using System.Globalization;
using System.Numerics;
using PointMap.Runtime;

namespace PointMap.Dashboard.Explaining;

/// <summary>Values and registers as text. The page gets them so, since JavaScript would round an integer of 64 bits.</summary>
internal static class Spelling
{
    private const int MostElements = 200, MostWords = 64;

    /// <summary>Null for no value.</summary>
    public static string? Of(PointValue value, DataType type) => value switch
    {
        { HasValue: false } => null,
        { Kind: PointValueKind.Real, Real: { } real } when type == DataType.Float32 => ((float)real).ToString(CultureInfo.InvariantCulture),
        _ => value.ToString(),
    };

    public static string? Of(PointValue value, PointInfo point)
    {
        if (value.Integer is not { } whole)
            return Of(value, point.Type);
        return point.Flags is null ? point.NameOf((long)whole) ?? value.ToString() : FlagsOf(point, (ulong)whole);
    }

    public static string? Of(Frame frame, PointInfo point)
    {
        if (!frame.IsGood(point.Index))
            return null;
        if (!point.IsArray)
            return Of(frame.Read(point.Index), point);
        var length = frame.LengthOf(point.Index);
        var elements = Enumerable.Range(0, Math.Min(length, MostElements)).Select(i => Of(frame.Read(point.Index, i), point) ?? "–");
        return $"[{string.Join(", ", elements)}{More(length - MostElements)}]";
    }

    /// <summary>As in <c>holding 20..21</c>.</summary>
    public static string AddressOf(PointInfo point)
    {
        var register = point.Register!;
        var last = register.Address + (((point.Length ?? 1) - 1) * register.Stride) + register.Width - 1;
        var range = last == register.Address ? $"{last}" : $"{register.Address}..{last}";
        var bits = register.BitCount switch
        {
            0 => "",
            1 => $", bit {register.FirstBit}",
            _ => $", bits {register.FirstBit}..{register.FirstBit + register.BitCount - 1}",
        };
        return $"{Key(register.Table.ToString())} {range}{bits}";
    }

    /// <summary>As in <c>int32, CDAB, × 0.1</c>.</summary>
    public static string FormatOf(PointInfo point)
    {
        var register = point.Register;
        var type = Key(register?.Type.ToString() ?? point.Type.ToString());
        string?[] parts =
        [
            point.IsArray ? $"{type}[{point.Length}]" : type,
            register is { ByteOrder: not ByteOrder.ABCD } ? register.ByteOrder.ToString() : null,
            point.Scale == 1 ? null : FormattableString.Invariant($"× {point.Scale}"),
            point.Divisor == 1 ? null : FormattableString.Invariant($"÷ {point.Divisor}"),
            point.ScaleFactor is null ? null : $"× 10^{point.ScaleFactor}",
            point.Offset == 0 ? null : FormattableString.Invariant($"offset {point.Offset}"),
            point.Min is null ? null : FormattableString.Invariant($"min {point.Min}"),
            point.Max is null ? null : FormattableString.Invariant($"max {point.Max}"),
        ];
        return string.Join(", ", parts.OfType<string>());
    }

    /// <summary>Registers in hexadecimal, and bits as 0 and 1. One that was not read is a dash.</summary>
    public static string WordsOf(PointInfo point, IReadOnlyList<ushort?> words)
    {
        var format = point.Register!.Table is RegisterTable.Coil or RegisterTable.Discrete ? "D" : "X4";
        var shown = words.Take(MostWords).Select(word => word?.ToString(format, CultureInfo.InvariantCulture) ?? "–");
        return string.Join(' ', shown) + More(words.Count - MostWords);
    }

    public static string Key(string name) => name.ToLowerInvariant();

    private static string More(int count) => count > 0 ? $" and {count} more" : "";

    private static string FlagsOf(PointInfo point, ulong value)
    {
        List<string> names = [];
        for (var rest = value & point.FlagMask; rest != 0; rest &= rest - 1)
        {
            var bit = BitOperations.TrailingZeroCount(rest);
            names.Add(point.Flags!.FirstOrDefault(flag => flag.Bit == bit).Name ?? $"bit {bit}");
        }

        return names.Count == 0 ? "none" : string.Join(" | ", names);
    }
}
