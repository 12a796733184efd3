using System.Text.RegularExpressions;

namespace PointMap.Tool.Import.Table;

/// <summary>
/// Takes the numbers out of a formula that only scales its raw value, such as <c>x / 10 - 40</c> or
/// <c>x * Math.pow(10, sf['40084'])</c>. None of its text reaches the template.
/// </summary>
internal static partial class LinearFormula
{
    private const string Number = @"[0-9]+(?:\.[0-9]+)?";

    public static void Apply(string formula, ListedPoint point)
    {
        var text = Call().Replace(string.Concat(formula.Where(c => !char.IsWhiteSpace(c))), "x*$1");
        if (Form().Match(text) is not { Success: true } form)
            throw new RowException("Its formula is more than a factor and an offset. Write it as an expression of the raw value.");
        foreach (var step in form.Groups["step"].Captures.Select(capture => capture.Value))
        {
            if (step[0] == '*')
                point.Scale *= Read(step[1..]);
            else
                point.Divisor *= Read(step[1..]);
        }

        if (form.Groups["power"].Success)
            point.Scale *= CellValues.PowerOfTen((int)Read(form.Groups["power"].Value));
        if (form.Groups["sf"].Success)
            point.ScaleFactor = form.Groups["sf"].Value;
        if (form.Groups["offset"].Success)
            point.Offset = Read(form.Groups["offset"].Value);
    }

    private static decimal Read(string number) => CellValues.Parse(number) ?? throw new OverflowException();

    [GeneratedRegex(@"\A(?:x|raw|value|val)?(?<step>[*/]-?" + Number + @")*"
        + @"(?:\*Math\.pow\(10,(?:sf\[['""]?(?<sf>[0-9]+)['""]?\](?<power>[-+][0-9])?|(?<power>-?[0-9]))\))?"
        + @"(?<offset>(?<!\A)[-+]" + Number + @")?;?\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Form();

    [GeneratedRegex(@"\Ascale\((" + Number + @")\)\z")]
    private static partial Regex Call();
}
