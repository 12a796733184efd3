using System.Text.RegularExpressions;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Text;
using static PointMap.Compiler.Documents.YamlText;

namespace PointMap.Compiler.Documents;

/// <summary>The ways in which YAML takes part of an expression for its own syntax, and the cure for each.</summary>
internal static class YamlTraps
{
    private const int MostTextKeys = 16;

    private static readonly Regex TextKey = new(@"(?:^|[\s{,])(map|rule|spel|formula|description|unit|source|key): +(?=\S)");
    private static readonly string[] SpelHashes = ["#this", "#root", "#jsonPath", "#)"];

    public static bool IsExpressionKey(string key) => key is "map" or "rule" or "spel" or "formula";

    /// <summary>"Put it in quotes", with the line as it should be.</summary>
    public static string Cure(string key, string value)
    {
        var quoted = value.Contains("'") ? $"\"{value.Replace("\\", "\\\\").Replace("\"", "\\\"")}\"" : $"'{value}'";
        return $"Put the whole value in quotes: {key}: {Wording.Shorten(quoted)}";
    }

    /// <summary>What stands from an offset to the end of its line, or of the <c>{ }</c> around it.</summary>
    public static string RestOfValue(string line, int start)
    {
        var rest = Regex.Replace(line.Substring(start), @"\s+#(\s.*)?$", "").TrimEnd();
        if (Depth(line.Substring(0, start)) == 0)
            return rest;
        rest = rest.EndsWith("}", StringComparison.Ordinal) ? rest.Substring(0, rest.Length - 1) : rest;
        return Regex.Replace(rest, @",\s*[a-z]\w+: .*$", "").TrimEnd();
    }

    /// <summary>
    /// Where a '#' that belongs to an expression has cut it short, if one has. Only "# " surely starts a comment that was meant.
    /// </summary>
    /// <param name="text">The file.</param>
    /// <param name="key">The expression's language.</param>
    /// <param name="value">What YAML kept of it.</param>
    /// <param name="end">Where that ends.</param>
    public static int? CuttingHash(string text, string key, string value, int end)
    {
        var hash = end;
        while (hash < text.Length && text[hash] is ' ' or '\t' or ':')
            hash++;
        bool Follows(string word) => string.CompareOrdinal(text, hash, word, 0, word.Length) == 0;
        var isOperand = value is "" or [.., '+' or '-' or '*' or '/' or '<' or '>' or '=' or ',' or '?'] && Follows("#") && hash + 1 < text.Length && char.IsLetter(text[hash + 1]);
        return Follows("#{") || (key == "spel" && (isOperand || Array.Exists(SpelHashes, Follows))) ? hash : null;
    }

    /// <summary>The mistake in a line near a syntax error, if it is a known one.</summary>
    public static (SourceSpan Span, string Message)? Explain(SourceSpan span)
    {
        var line = span.Text;
        var content = line.TrimStart(' ', '\t');
        if (content.Length == 0 || content[0] == '#')
            return null;
        if (line.IndexOf('\t', 0, line.Length - content.Length) is >= 0 and var tab)
            return (span.File.Span(span.Start + tab, 1), "YAML cannot be indented with a tab. Use spaces.");

        foreach (var key in TextKey.Matches(line).Cast<Match>().Take(MostTextKeys))
        {
            var start = key.Index + key.Length;
            var value = RestOfValue(line, start);
            if (value.Length > 0 && Misreading(line.Substring(start), value, inFlow: Depth(line.Substring(0, start)) > 0) is { } misreading)
                return (span.File.Span(span.Start + start, value.Length), $"YAML {misreading}. {Cure(key.Groups[1].Value, value)}");
        }

        var bare = Bare(line).TrimEnd();
        return Depth(line) > 0 && !"{[,".Contains(bare[bare.Length - 1])
            ? (span.File.Span(span.Start + bare.Length), "A '{' or '[' in this line is not closed.")
            : null;
    }

    private static string? Misreading(string rest, string value, bool inFlow)
    {
        if (rest[0] is '"' or '\'')
        {
            if (Quoted.Match(rest) is not { Success: true } quoted)
                return null;
            var after = rest.Substring(quoted.Length).TrimStart();
            if (after.Length > 0 && after[0] != '#' && !(inFlow && after[0] is ',' or '}'))
                return "ends a value that starts with a quote at the closing quote";
            return rest[0] == '"' && Regex.IsMatch(quoted.Value.Replace(@"\\", ""), @"\\[^0abtnvfre ""/NLP_xuU]") ? "reads a backslash between double quotes as an escape" : null;
        }

        if (rest[0] is '#' or '!' or '&' or '*' or '%' or '@' or '`' or '[' or '{' or '?')
            return rest[0] == '#' ? "reads '#' as the start of a comment" : $"gives a leading '{rest[0]}' a meaning of its own";
        if (value.Contains(": "))
            return "reads ': ' as the end of a key";
        if (value.Contains(" #"))
            return "reads ' #' as the start of a comment";
        return inFlow && value.IndexOfAny(['[', ']', '{', '}', '?']) is >= 0 and var at ? $"gives '{value[at]}' a meaning of its own inside {{ }}" : null;
    }
}
