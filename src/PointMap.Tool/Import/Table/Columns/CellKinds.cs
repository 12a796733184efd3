using System.Text.RegularExpressions;
using PointMap.Compiler.Templates;

namespace PointMap.Tool.Import.Table;

using PointMap.Compiler; // Here, so that its enums hide the runtime's.

/// <summary>Tells what kind of thing a cell's text is.</summary>
internal static partial class CellKinds
{
    public static bool IsType(string text) => ListedType.Read(text) is not null || ListedType.IsWidthless(text);

    public static bool IsNumber(string text) => Number().IsMatch(text);

    public static bool IsOrder(string text) => Spellings.Find<ByteOrder>(text) is not null;

    public static bool IsAccess(string text) => Spellings.Find<PointAccess>(text) is not null;

    public static bool IsText(string text) => text.Any(char.IsLetter) && !IsNumber(text);

    public static RegisterTable? TableOf(string text) =>
        Spellings.Find<RegisterTable>(text) ?? (text.Length < 40 ? Headings.TableNamedIn(text.Replace('_', ' ')) : null);

    public static bool? TruthOf(string text) => Spellings.Normalize(text) switch
    {
        "true" or "yes" or "y" or "1" or "x" or "ja" or "wahr" => true,
        "false" or "no" or "n" or "0" or "nein" or "falsch" or "" => false,
        _ => null,
    };

    /// <summary>Whether text speaks of a factor, as "in 0.1 V", "x10" and "divide by 10" do.</summary>
    public static bool MentionsFactor(string text) => Factor().IsMatch(text);

    public static bool MentionsLayout(string text) => Layout().IsMatch(text);

    [GeneratedRegex(@"\A[-+−]?([0-9][0-9.,' \u00A0\u202F]*([eE][-+]?[0-9]+)?|[.,][0-9]+|0[xX][0-9A-Fa-f]+)\z")]
    private static partial Regex Number();

    [GeneratedRegex(@"(?<![\w.,~-])0[.,]0*1(?![\d~-])|((?<![\w])x|[*×÷/])\s?10+\b|\b10\^"
        + @"|\b(divided?|multipl\w+) by|\b(tenth|hundredth)s\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Factor();

    [GeneratedRegex(@"\b((un)?signed|endian|swap(ped)?|[lm]s[wb]|bcd|complement|(high|low)[ -](word|byte))\b|^(big|little|le|be)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Layout();
}
