using System.Globalization;
using PointMap.Tool.Import.Config;

namespace PointMap.Tool.Import.HomeAssistant;

/// <summary>Carries <c>nan_value</c> over. It is compared with the unpacked number and its negative, and never with the bits.</summary>
internal static class Sentinel
{
    /// <summary>The point's <c>invalid</c>, if it has one.</summary>
    public static string? InvalidOf(EntityPoints entity, WireValue wire)
    {
        if (Read(entity.Keys) is not { } value)
            return null;
        if (value == 0)
        {
            entity.Unit.Warn("A 'nan_value' of 0 is ignored, as by Home Assistant. If 0 means no value, add 'invalid: 0'.");
            return null;
        }

        var codes = new[] { value, -value }.Where(code => CanHold(wire, code)).Select(Yaml.Number).ToList();
        if (codes.Count == 0)
        {
            entity.Unit.Warn($"No {wire.Type} equals the 'nan_value' {value} or its negative, so it has no effect, as in Home Assistant. "
                + $"If those bits mean no value, add 'invalid: 0x{Int128.Abs(value):X}'.");
        }

        return codes switch
        {
            [] => null,
            [var code] => code,
            _ => $"[{string.Join(", ", codes)}]",
        };
    }

    private static Int128? Read(ConfigSection keys)
    {
        if (keys.Text("nan_value") is not { } text)
            return null;
        var digits = ((ConfigScalar)keys["nan_value"]!).Digits;

        // Python's int() cuts a number's fraction.
        if (Int128.TryParse(digits?.Split('.')[0] ?? text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var value))
            return value;
        var hex = text.TrimStart('-');
        if (hex.StartsWith("0x", StringComparison.OrdinalIgnoreCase))
            hex = hex[2..];
        return ulong.TryParse(hex, NumberStyles.HexNumber, CultureInfo.InvariantCulture, out var bits)
            ? bits
            : throw keys.Wrong("nan_value", "a whole number, in decimal or hexadecimal");
    }

    private static bool CanHold(WireValue wire, Int128 code)
    {
        if (wire.IsFloat)
        {
            var nearest = wire.Type switch
            {
                "float16" => (double)(Half)(double)code,
                "float32" => (float)(double)code,
                _ => (double)code,
            };
            return double.IsFinite(nearest) && (Int128)nearest == code;
        }

        var span = Int128.One << (wire.IsHighByte is null ? wire.Size * 16 : 8);
        var lowest = wire.IsSigned ? -span / 2 : 0;
        return code >= lowest && code < lowest + span;
    }
}
