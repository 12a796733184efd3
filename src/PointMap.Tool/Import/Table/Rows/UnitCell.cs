using System.Text.RegularExpressions;

namespace PointMap.Tool.Import.Table;

/// <summary>A unit with a factor in it: <c>0.1 V</c>, <c>10mA</c>, <c>V/10</c>, <c>1/10 °C</c> or <c>V (0.1)</c>.</summary>
/// <param name="Number">The factor. One that divides is given as its reciprocal.</param>
/// <param name="Unit">The rest.</param>
/// <param name="IsTrailing">As in <c>V*10</c>, which mostly means the opposite of <c>10 V</c>.</param>
internal sealed partial record UnitCell(decimal Number, string Unit, bool IsTrailing)
{
    private const string Factor = @"(?<number>-?(?:[0-9]{1,9}(?:[.,][0-9]{1,9})?|\.[0-9]{1,9}))";

    /// <summary>Digits belong to a unit only as the power of a length.</summary>
    private const string Symbol = @"(?<unit>(?:[^0-9]|(?<=m\^?)[23])*?)";

    public static UnitCell? Parse(string text)
    {
        if (text.Length > 60)
            return null;
        var leading = Leading().Match(text);
        var match = leading.Success ? leading : Trailing().Match(text);
        var digits = match.Groups["number"].Value;
        if (!match.Success || MayBeThousands().IsMatch(digits) || CellValues.Parse(digits.Replace(',', '.')) is not ({ } number and not 0))
            return null;
        var divides = match.Groups["over"].Success;
        if (divides && 1 / number * number != 1)
            return null;
        return new(divides ? 1 / number : number, match.Groups["unit"].Value.Trim(), !leading.Success && !divides);
    }

    /// <summary>Whether text that is no such unit still seems to hold a factor.</summary>
    public static bool HasStrayNumber(string text) =>
        text.TrimStart('-', '.') is [>= '0' and <= '9', ..] || CellKinds.MentionsFactor(text);

    [GeneratedRegex(@"\A(?:[x×*]\s*|(?<over>1?\s*[/÷]\s*))?" + Factor + @"(?![.,])\s*\*?" + Symbol + @"\z")]
    private static partial Regex Leading();

    [GeneratedRegex(@"\A" + Symbol + @"\s*(?:[(\[]\s*[x×*]?|[x×*]|(?<over>[/÷]))\s*" + Factor + @"[)\]]?\z")]
    private static partial Regex Trailing();

    [GeneratedRegex(@"\A-?[1-9][0-9]{0,2}[.,][0-9]{3}\z")]
    private static partial Regex MayBeThousands();
}
