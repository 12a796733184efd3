using System.Globalization;
using System.Numerics;
using PointMap.Runtime;
using PointMap.Shared;
using PointMap.Writing;

namespace PointMap;

/// <summary>How text becomes a point's value: in writes, controls, settings, replayed lines and filters.</summary>
internal static class ValueText
{
    /// <summary>The value of a point, or of one of its elements. It is none if the text spells nothing that the type holds.</summary>
    public static PointValue Parse(PointInfo point, string text)
    {
        PointValue value = point.Type switch
        {
            DataType.String => text,
            DataType.Float32 or DataType.Float64 => ValueSyntax.Number(text) is { } number ? (PointValue)number.Real : default,
            _ => AsWhole(Exact(point, text)),
        };
        if (!value.HasValue || !ValueConversion.CanHold(point, value))
            return default;
        return point.Type == DataType.Bool ? value.Real != 0 : value;
    }

    /// <summary>The number that text spells where no type is known, with 1 for <c>true</c> and 0 for <c>false</c>; or none.</summary>
    public static PointValue ParseNumber(string text)
    {
        if (bool.TryParse(text, out var truth))
            return truth ? 1 : 0;
        if (ValueSyntax.Number(text) is not { } number)
            return default;
        return AsWhole(Rational.Parse(number.Digits)) is { HasValue: true } whole ? whole : number.Real;
    }

    /// <summary>The number that text spells for a point, with every digit, whether or not the type can hold it.</summary>
    public static Rational? Exact(PointInfo point, string text)
    {
        if (Named(point, text) is { } code)
            return Rational.Of(code);
        if (point.Type == DataType.Bool && ValueSyntax.Truth(text) is { } truth)
            return Rational.Of(truth ? 1 : 0);
        return ValueSyntax.Number(text) is { } number ? Rational.Parse(number.Digits) : null;
    }

    /// <summary>What a point takes, for the end of a message.</summary>
    public static string Expected(PointInfo point)
    {
        if (point.Type == DataType.Bool)
            return "true or false";
        if (point.Enum is { } codes)
            return $"one of {string.Join(", ", codes.Select(entry => entry.Name))}";
        return point.Flags is { } flags ? $"any of {string.Join(", ", flags.Select(entry => entry.Name))}" : "a number";
    }

    /// <summary>The number of an enum's code, which is kept as its bits.</summary>
    public static BigInteger NumberOfCode(PointInfo point, long code) => point.Type == DataType.UInt64 ? (ulong)code : (BigInteger)code;

    public static PointValue AsWhole(Rational? number)
    {
        if (number is not { IsWhole: true } exact)
            return default;
        var whole = exact.Round();
        if (whole < long.MinValue || whole > ulong.MaxValue)
            return default;
        return whole > long.MaxValue ? (PointValue)(ulong)whole : (PointValue)(long)whole;
    }

    private static BigInteger? Named(PointInfo point, string text)
    {
        if (point.Enum is { } codes)
            return Find(codes, text) is { } code ? NumberOfCode(point, code) : null;
        return point.Flags is { } flags ? ParseFlags(point, flags, text) : null;
    }

    /// <summary>Reads <c>A|B</c> or <c>A,B</c>. Bits without a name are given as a hexadecimal mask.</summary>
    private static BigInteger? ParseFlags(PointInfo point, IReadOnlyList<(int Bit, string Name)> flags, string text)
    {
        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        var parts = Find(flags, text) is null ? text.Split(['|', ','], Tidy) : [text];
        BigInteger bits = 0;
        foreach (var part in parts)
        {
            if (Find(flags, part) is { } bit)
                bits |= BigInteger.One << bit;
            else if (ValueSyntax.Number(part) is { IsHex: true, Real: >= 0 } mask)
                bits |= BigInteger.Parse(mask.Digits, CultureInfo.InvariantCulture);
            else
                return null;
        }

        // The top bit of a signed type is its sign.
        var lowest = point.Register is null ? ValueConversion.RangeOf(point.Type).Min : WireCodec.RangeOf(point).Min;
        var hasSignBit = bits >= -lowest && bits < -2 * lowest;
        return hasSignBit ? bits + (2 * lowest) : bits;
    }

    /// <summary>The exact name, or else the only one that differs just in case and in the space around it.</summary>
    private static T? Find<T>(IReadOnlyList<(T Key, string Name)> entries, string text)
        where T : struct
    {
        var name = text.Trim();
        var matches = entries.Where(entry => entry.Name == text).ToList();
        if (matches.Count == 0)
            matches = [.. entries.Where(entry => entry.Name == name)];
        if (matches.Count > 0)
            return matches[0].Key;
        matches = [.. entries.Where(entry => entry.Name.Equals(name, StringComparison.OrdinalIgnoreCase))];
        return matches.Count == 1 ? matches[0].Key : null;
    }
}
