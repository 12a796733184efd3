using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace PointMap.Tool.Import;

/// <summary>Writes foreign text into YAML so that it stays text, on one line.</summary>
internal static partial class Yaml
{
    private static readonly string[] Keywords = ["null", "true", "false", "yes", "no", "on", "off", "y", "n"];

    public static string Scalar(string text) =>
        PlainWord().IsMatch(text) && !Keywords.Contains(text, StringComparer.OrdinalIgnoreCase)
            ? text
            : $"\"{Escape(text.Replace("\\", "\\\\").Replace("\"", "\\\""))}\"";

    public static string Number<T>(T number)
        where T : IFormattable => number.ToString(null, CultureInfo.InvariantCulture);

    /// <summary>A flow mapping of keys and values that are YAML already.</summary>
    public static string Mapping(IEnumerable<(string Key, string Value)> pairs) =>
        $"{{ {string.Join(", ", pairs.Select(pair => $"{pair.Key}: {pair.Value}"))} }}";

    public static string Comment(string text) => $"# {Escape(text)}".TrimEnd();

    private static string Escape(string text)
    {
        var escaped = new StringBuilder(text.Length);
        foreach (var c in text)
        {
            if (c == '\n')
                escaped.Append("\\n");
            else if (char.IsControl(c) || c is '\u2028' or '\u2029' or >= '\uFFFD' || char.GetUnicodeCategory(c) == UnicodeCategory.Format)
                escaped.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:X4}");
            else
                escaped.Append(c);
        }

        return escaped.ToString();
    }

    [GeneratedRegex(@"\A(?:[A-Za-z_][A-Za-z0-9_]*|[0-9]+[smhdw])\z")]
    private static partial Regex PlainWord();
}
