using System.Text.RegularExpressions;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Text;
using static PointMap.Compiler.Diagnostics.Messages;
using static PointMap.Compiler.Documents.YamlText;

namespace PointMap.Compiler.Documents;

/// <summary>The ways in which YAML takes part of an expression for its own syntax, and the cure for each.</summary>
internal static class YamlTraps
{
    private const int MostTextKeys = 16;

    private static readonly Regex TextKey = new(@"(?:^|[\s{,])(map|rule|spel|formula|description|unit|source|key): +(?=\S)");
    private static readonly string[] SpelHashes = ["#this", "#root", "#jsonPath", "#)"];

    public static bool IsExpressionKey(string key) => key is "map" or "rule" or "spel" or "formula";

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
        var isOperand = value is "" or [.., '+' or '-' or '*' or '/' or '<' or '>' or '=' or ',' or '?']
            && Follows("#")
            && hash + 1 < text.Length
            && char.IsLetter(text[hash + 1]);
        return Follows("#{") || (key == "spel" && (isOperand || Array.Exists(SpelHashes, Follows))) ? hash : null;
    }

    /// <summary>The value in a line near a syntax error that needs quotes, if one does.</summary>
    public static Diagnostic? Explain(SourceSpan span)
    {
        var line = span.Text;
        if (line.TrimStart() is ['#', ..])
            return null;
        foreach (var key in TextKey.Matches(line).Cast<Match>().Take(MostTextKeys))
        {
            var start = key.Index + key.Length;
            var value = span.File.Span(span.Start + start, RestOfValue(line, start).Length);
            if (HasBadEscape(value.Text))
                return new(value, Messages.BackslashInQuotes(key.Groups[1].Value, value));
            if (value.Length > 0
                && Misreading(line.Substring(start), value.Text, inFlow: Depth(line.Substring(0, start)) > 0) is { } misreading)
                return new(value, Messages.NeedsQuotes(misreading, key.Groups[1].Value, value));
        }

        return null;
    }

    private static bool HasBadEscape(string value) =>
        value is ['"', ..]
            && Quoted.Match(value).Length == value.Length
            && Regex.IsMatch(value.Replace(@"\\", ""), @"\\[^0abtnvfre ""/NLP_xuU]");

    private static string? Misreading(string rest, string value, bool inFlow)
    {
        if (rest[0] is '"' or '\'')
        {
            var after = Quoted.Match(rest) is { Success: true } quoted ? rest.Substring(quoted.Length).TrimStart() : "";
            var isWhole = after is "" or ['#', ..] || (inFlow && after[0] is ',' or '}');
            return isWhole ? null : Misreadings.LeadingQuote;
        }

        if (rest[0] is '!' or '&' or '*' or '%' or '@' or '`' or '[' or '{' or '?')
            return Misreadings.Leading(rest[0]);
        if (rest[0] != '#' && value.Contains(": "))
            return Misreadings.Colon;
        if (rest[0] == '#' || value.Contains(" #"))
            return Misreadings.Comment;
        return inFlow && value.IndexOfAny(['[', ']', '{', '}', '?']) is >= 0 and var at ? Misreadings.InBraces(value[at]) : null;
    }
}
