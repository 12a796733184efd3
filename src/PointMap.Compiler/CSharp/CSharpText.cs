using System.Globalization;

namespace PointMap.Compiler.CSharp;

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

    /// <summary>Whether <see cref="Number(double)"/> starts with one, as it does for −0 too.</summary>
    public static bool HasMinusSign(double value) =>
        BitConverter.DoubleToInt64Bits(value) < 0 && !double.IsNaN(value) && !double.IsInfinity(value);

    public static string Number(IFormattable value) => value.ToString(null, CultureInfo.InvariantCulture);

    public static string Bool(bool value) => value ? "true" : "false";

    public static string Literal(string? text)
    {
        if (text is null)
            return "null";
        return $"\"{(text.All(IsPlain) ? text : string.Concat(text.Select(Escape)))}\"";
    }

    /// <summary>A long with these bits.</summary>
    public static string Hex(ulong bits) => bits > long.MaxValue ? $"unchecked((long)0x{bits:X})" : $"0x{bits:X}";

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
        var flat = new char[text.Length];
        var length = 0;
        foreach (var c in text)
        {
            if (IsPrintable(c) || (length > 0 && flat[length - 1] != ' '))
                flat[length++] = IsPrintable(c) ? c : ' ';
        }

        return new string(flat, 0, length).TrimEnd(' ');
    }

    private static bool IsPrintable(char c) => !char.IsWhiteSpace(c) && char.GetUnicodeCategory(c) is not
        (UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.Surrogate or UnicodeCategory.OtherNotAssigned);

    private static bool IsPlain(char c) =>
        c is not ('"' or '\\' or '{' or '}' or '$')
            && (c is >= ' ' and <= '~' || char.IsLetterOrDigit(c) || (char.IsSymbol(c) && c < '\uFFF0'));

    private static string Escape(char c) => c switch
    {
        '"' or '\\' => $"\\{c}",
        '\n' => "\\n",
        _ when IsPlain(c) => c.ToString(),
        _ => "\\u" + ((int)c).ToString("X4", CultureInfo.InvariantCulture),
    };
}
