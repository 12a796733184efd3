using System.Globalization;
using System.Text.RegularExpressions;

namespace PointMap.Tool.Import.Table;

/// <summary>An address as a list writes it: <c>40001</c>, <c>0x1F</c>, <c>100~101</c> or <c>12.b3</c>.</summary>
/// <param name="First">As written, before any base is taken off.</param>
/// <param name="Count">The registers of a range.</param>
/// <param name="Bit">The number after a point.</param>
/// <param name="IsBitMarked">A <c>b</c> says that this number is a bit's, and no byte's.</param>
/// <param name="IsHex">It is then no Modicon reference.</param>
internal sealed partial record AddressCell(int First, int? Count, int? Bit, bool IsBitMarked, bool IsHex)
{
    private const string Number = "(?:0?x[0-9a-f]{1,5}|[0-9a-f]{1,6}h?)";
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    public static AddressCell? Parse(string text, bool isHex)
    {
        if (text.Length is 0 or > 30)
            return null;
        if (!isHex && Grouped().IsMatch(text))
            text = string.Concat(text.Where(char.IsAsciiDigit));
        if (Form().Match(text) is not { Success: true } form)
            return null;
        var start = form.Groups["first"].Value;
        isHex |= start.AsSpan().ContainsAny("xXhH");
        if (!text.Any(char.IsAsciiDigit) && !isHex)
            return null;
        if (Read(start, isHex) is not { } first)
            return null;
        if (form.Groups["last"].Success)
        {
            var count = Read(form.Groups["last"].Value, isHex) - first + 1;
            var isPair = form.Groups["to"].Value is "," or "/" or "+" or "&";
            return count is >= 1 and <= 2000 && (!isPair || count == 2) ? new(first, count, null, false, isHex) : null;
        }

        return new(first, null, Read(form.Groups["bit"].Value, isHex: false), form.Groups["mark"].Success, isHex);
    }

    private static int? Read(string text, bool isHex)
    {
        var digits = text[(text.AsSpan().IndexOfAny('x', 'X') + 1)..].TrimEnd('h', 'H');
        var style = isHex || digits.Length < text.Length ? NumberStyles.AllowHexSpecifier : NumberStyles.None;
        return int.TryParse(digits, style, CultureInfo.InvariantCulture, out var number) ? number : null;
    }

    [GeneratedRegex(@"\A[1-9][0-9]{0,2}[.,' \u00A0\u202F][0-9]{3}\z")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"\A(?<first>" + Number + @")(?:\s*(?<to>[-–~～,/+&]|\.\.\.?|to)\s*(?<last>" + Number
        + @")|[.:](?<mark>b(?:it)?)?(?<bit>[0-9]{1,2}))?\z", AnyCase)]
    private static partial Regex Form();
}
