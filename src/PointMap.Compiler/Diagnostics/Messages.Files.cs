using PointMap.Compiler.Text;
using static PointMap.Compiler.Diagnostics.Wording;

namespace PointMap.Compiler.Diagnostics;

/// <summary>Every message of the compiler, by stage. These are about encodings, YAML and limits.</summary>
internal static partial class Messages
{
    public static Message InvalidYaml(string? reason) => Malformed(
        $"This is not valid YAML. {reason ?? "A bracket, quote or escape is not closed or not valid."} "
        + "Check the indentation, the brackets and the quotes.");

    public static Message OpenQuote() => Malformed("This quote is not closed.");

    public static Message OpenBracket() => Malformed("A '{' or '[' in this line is not closed.");

    public static Message TabIndent() => Malformed("YAML cannot be indented with a tab. Use spaces.");

    public static Message MissingComma(string key) => Malformed($"Inside {{ }}, keys need a comma between them. Put one before '{key}'.");

    public static Message MissingLastComma() => Malformed("A comma must follow this entry, since another comes after it.");

    public static Message NoBreakSpace(SourceSpan space) =>
        Malformed("This is a no-break space, as pasted from a web page. Type a plain one.").Mended("Use a plain space", space, " ");

    public static Message NoSpaceAfterColon(SourceSpan colon) =>
        Malformed("YAML needs a space after the colon.").Mended("Add a space", colon, ": ");

    public static Message MissingColon(SourceSpan name) =>
        Malformed($"A colon must follow {Quote(name.Text)}.").Mended("Add a colon", name, name.Text + ":");

    public static Message KeysWithoutBraces(string key) =>
        Malformed($"Keys on the line of their name go inside braces, as in {{ {key}: … }}.");

    public static Message StrayBrace(SourceSpan brace) =>
        Malformed("This '}' closes nothing. Remove it.").Mended("Remove the brace", brace, "");

    public static Message StrayComma(SourceSpan comma) =>
        Malformed("Lines need no comma between them. Remove it.").Mended("Remove the comma", comma, "");

    public static Message Misaligned(int indent, int otherLine, int otherIndent) => Malformed(
        $"This line is indented by {Count(indent, "space")}, but line {otherLine} by {otherIndent}. Keys that belong together must line up.");

    /// <param name="misreading">One of <see cref="Misreadings"/>.</param>
    /// <param name="key">The key whose value it is.</param>
    /// <param name="value">All that was meant as the value.</param>
    public static Message NeedsQuotes(string misreading, string key, SourceSpan value)
    {
        var text = value.Text;
        var quoted = text.Contains("'") ? $"\"{text.Replace("\\", "\\\\").Replace("\"", "\\\"")}\"" : $"'{text}'";
        return Malformed($"{misreading} Put the whole value in quotes: {key}: {Shorten(quoted)}")
            .Mended("Put the value in quotes", value, quoted);
    }

    public static Message BackslashInQuotes(string key, SourceSpan value)
    {
        var quoted = $"'{value.Text.Substring(1, value.Length - 2).Replace("\\\"", "\"").Replace("'", "''")}'";
        return Malformed($"YAML reads a backslash between double quotes as an escape. Use single quotes: {key}: {Shorten(quoted)}")
            .Mended("Use single quotes", value, quoted);
    }

    public static Message DecimalCommaInBraces(string whole, string fraction)
    {
        var mayGroup = fraction.Length == 3 && whole is not ("0" or "-0");
        var cure = mayGroup
            ? $"Write {whole}{fraction}, or for a fraction {whole}.{fraction}"
            : $"Write a decimal point: {whole}.{fraction}";
        return Malformed($"{Misreadings.Comma} {cure}");
    }

    public static Message EmptyFile() =>
        Malformed("The file is empty. A template has at least 'points:', with a point on each line below it.");

    public static Message NotKeys() =>
        Malformed("The file is not a set of keys. A template has at least 'points:', with a point on each line below it.");

    public static Message NotText(bool isWorkbook) => new Message(Rule.UnreadableEncoding, "The file is not text in a known encoding.")
        .And(isWorkbook ? "It looks like a workbook. Save it as 'CSV UTF-8'." : "Save it as UTF-8.");

    public static Message TooManyMembers() =>
        new(Rule.LimitExceeded, $"The template has more than the limit of {Limits.Members:N0} points. Split it into several devices.");

    public static Message TooLargeExpanded() =>
        new(Rule.LimitExceeded, $"With its aliases expanded, the file passes the limit of {Limits.ExpandedSize >> 20} MB.");

    public static Message YamlTooDeep() =>
        new(Rule.LimitExceeded, $"The file is nested deeper than the limit of {Limits.YamlDepth} levels.");

    public static Message InternalFailure(Exception failure) => new(
        Rule.InternalFailure,
        "PointMap failed here, which is its own fault. Please report it with this template. "
        + $"{failure.GetType().Name}: {failure.Message} {failure.StackTrace?.Split('\n')[0].Trim()}");

    private static Message Malformed(string text) => new(Rule.MalformedFile, text);

    private static Message Mended(this Message message, string title, SourceSpan span, string text) =>
        message with { Remedy = new Replacement(title, span, text) };

    /// <summary>The ways in which YAML takes part of a value for its own syntax.</summary>
    internal static class Misreadings
    {
        public const string Comment = "YAML reads '#' as the start of a comment.";
        public const string Colon = "YAML reads ': ' as the end of a key.";
        public const string Comma = "Inside { }, YAML ends a value at a comma.";
        public const string Alias = "YAML reads a leading '*' as an alias, and there is no such anchor.";
        public const string Tag = "YAML reads a leading '!' as a tag.";
        public const string Bracket = "YAML reads a leading bracket as the start of a list or a mapping.";
        public const string LeadingQuote = "YAML ends a value that starts with a quote at the closing quote.";

        public static string Leading(char sign) => $"YAML gives a leading '{sign}' a meaning of its own.";

        public static string InBraces(char sign) => $"YAML gives '{sign}' a meaning of its own inside {{ }}.";
    }

    public static Message ForeignFile(string name) => Malformed(
        "This file is named as a template, but has none of a template's keys. "
        + $"If it is something else, leave it out in the project file: <AdditionalFiles Remove=\"**/{name}\" />.");

    public static Message SeveralDocuments() =>
        new(Rule.MalformedFile, "A file holds one template. Move what follows '---' into a file of its own.");

    public static Message FileTooLarge() =>
        new(Rule.LimitExceeded, $"The file is larger than the limit of {Limits.FileBytes >> 20} MB. Split it into several devices.");

    public static Message LegacyEncoding(string character) => new(
        Rule.LegacyEncoding,
        $"The file is not UTF-8, and is read as Windows-1252, which makes this character '{character}'. Save it as UTF-8.");
}
