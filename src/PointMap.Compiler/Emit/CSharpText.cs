using System.Globalization;
using PointMap.Compiler.Bound;

namespace PointMap.Compiler.Emit;

/// <summary>Users' text and numbers as C# that can be nothing but what they are.</summary>
internal static class CSharpText
{
    private const int LongestComment = 160;

    public static string Number(double value)
    {
        if (double.IsNaN(value) || double.IsInfinity(value))
            return double.IsNaN(value) ? "double.NaN" : value > 0 ? "double.PositiveInfinity" : "double.NegativeInfinity";

        // .NET Framework, which hosts the generator in Visual Studio, does not always round-trip "R", and drops the sign of -0.
        var text = value.ToString("R", CultureInfo.InvariantCulture);
        text = double.Parse(text, CultureInfo.InvariantCulture) == value ? text : value.ToString("G17", CultureInfo.InvariantCulture);
        return (value == 0 && 1 / value < 0 ? "-0" : text) + "d";
    }

    public static string Number(IFormattable value) => value.ToString(null, CultureInfo.InvariantCulture);

    public static string Bool(bool value) => value ? "true" : "false";

    public static string Literal(string? text) => text is null ? "null" : CSharpTypes.Literal(text);

    /// <summary>On one line, and not too long.</summary>
    public static string Comment(string text)
    {
        var line = Flat(text);
        return line.Length > LongestComment ? Flat(line.Substring(0, LongestComment)) + "…" : line;
    }

    public static string Xml(string text) => Flat(text).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    public static string Array(string type, IEnumerable<string> items) => $"new {type}[] {{ {string.Join(", ", items)} }}";

    /// <summary>What is not plainly printable becomes a space: line ends of every kind, and the marks that reorder text.</summary>
    private static string Flat(string text)
    {
        var (flat, length) = (new char[text.Length], 0);
        foreach (var c in text)
        {
            if (IsPrintable(c) || (length > 0 && flat[length - 1] != ' '))
                flat[length++] = IsPrintable(c) ? c : ' ';
        }

        return new string(flat, 0, length).TrimEnd(' ');
    }

    private static bool IsPrintable(char c) => !char.IsWhiteSpace(c) && char.GetUnicodeCategory(c) is not
        (UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.Surrogate or UnicodeCategory.OtherNotAssigned);
}
