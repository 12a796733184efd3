using System.Globalization;

namespace PointMap.Shared;

/// <summary>A finite number that was read from text.</summary>
/// <param name="Digits">The number in decimal notation, perhaps with an exponent. No digit is lost.</param>
/// <param name="Real">The nearest double.</param>
/// <param name="IsHex">Whether it was written in hexadecimal.</param>
internal readonly record struct NumberSyntax(string Digits, double Real, bool IsHex);

/// <summary>The spellings of a number and of a bool, wherever a person gives a value as text.</summary>
internal static class ValueSyntax
{
    /// <summary>Any other word is neither: it must not be taken for false.</summary>
    public static bool? Truth(string text) => text.Trim().ToUpperInvariant() switch
    {
        "TRUE" or "T" or "YES" or "Y" or "1" => true,
        "FALSE" or "F" or "NO" or "N" or "0" => false,
        _ => null,
    };

    /// <summary>Reads <c>-12.5</c>, <c>1e3</c>, <c>10_000</c> or <c>0x1F</c>.</summary>
    public static NumberSyntax? Number(string text)
    {
        var digits = WithoutSeparators(text.Trim());
        var sign = digits.Length > 0 && digits[0] == '-' ? "-" : "";
        var isHex = string.Compare(digits, sign.Length, "0x", 0, 2, StringComparison.OrdinalIgnoreCase) == 0;
        if (isHex)
        {
            var hexDigits = digits.Remove(0, sign.Length + 2);
            if (!ulong.TryParse(hexDigits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var bits))
                return null;
            digits = sign + bits.ToString(CultureInfo.InvariantCulture);
        }

        var isNumber = double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var real);
        return isNumber && !double.IsNaN(real) && !double.IsInfinity(real) ? new(digits, real, isHex) : null;
    }

    /// <summary>An underscore separates only where it stands between two digits.</summary>
    private static string WithoutSeparators(string text)
    {
        for (var at = text.Length - 2; at > 0; at--)
        {
            if (text[at] == '_' && IsDigit(text[at - 1]) && IsDigit(text[at + 1]))
                text = text.Remove(at, 1);
        }

        return text;
    }

    private static bool IsDigit(char letter) => letter is (>= '0' and <= '9') or (>= 'A' and <= 'F') or (>= 'a' and <= 'f');
}
