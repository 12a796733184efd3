using PointMap.Compiler.Text;
using static PointMap.Compiler.Diagnostics.Wording;

namespace PointMap.Compiler.Diagnostics;

/// <summary>Keys and their values, each by itself.</summary>
internal static partial class Messages
{
    public const string ByteOrders = "ABCD (big-endian), CDAB (low word first), BADC or DCBA (little-endian)";

    public static Message UnknownKey(string key, string place) => new(Rule.UnknownKey, $"{Quote(key)} is not a key of {place}.");

    /// <summary>A long list would bury the mistake.</summary>
    public static string? FewKeys(IReadOnlyList<string> keys) => keys.Count <= 4 ? $"The keys are {List(keys, "and")}." : null;

    public static Message KeyRunsIntoValue(SourceSpan span, string text) =>
        Respaced(span, "YAML needs a space after the colon", text.Insert(text.IndexOf(':') + 1, " "));

    public static Message EqualsAfterKey(SourceSpan span, string text) =>
        Respaced(span, "YAML has a colon after a key, not '='", string.Join(": ", text.Split(['='], 2).Select(side => side.Trim())));

    public static Message ColumnAsKey(string column, string address) =>
        new(Rule.UnknownKey, $"'{column}' is a column of point tables. In YAML the table is the key, as in holding: {Shorten(address)}.");

    public static Message KeyOfOtherSection(string key, IEnumerable<string> sections, string noun) =>
        new(Rule.UnknownKey, $"'{key}' is a key of {List(sections, "and")}, not of {noun}.");

    public static Message KeyOfOtherKind(string key, string itsKind, string kind) =>
        new(Rule.UnknownKey, $"'{key}' belongs in a *.{itsKind}.yaml file, and this is a {kind}.");

    public static Message ModbusKeyAtTop(string key) =>
        UnknownKey(key, "a template").And($"Put it under 'modbus', as in modbus: {{ {key}: … }}.");

    public static Message PointAtTop(string name) => UnknownKey(name, "a template").And("If it is a point, indent it under 'points:'.");

    public static Message TwoSources(string point, string first, string second) => new(
        Rule.ConflictingKeys,
        $"{Quote(point)} can have only one source, but has both '{first}' and '{second}'. Give each a point of its own.");

    public static Message NameLength(string noun) => Invalid($"The name of {noun} must have 1 to {Limits.NameLength} characters.");

    public static Message MustBe(string key, string expected, string? given) =>
        Invalid(given is { Length: > 0 } ? $"{Quote(key)} must be {expected}, not {Quote(given)}." : $"{Quote(key)} must be {expected}.");

    public static Message UnknownChoice(string key, string word) => Invalid($"{Quote(word)} is not a known '{key}'.");

    public static Message UnknownZone(Rule rule, string name, Respelling? suggestion) =>
        new Message(rule, $"{Quote(name)} is not a time zone.")
        .Suggesting(suggestion, "Give a region such as Europe/Berlin, or an offset such as UTC+2.");

    public static Message NotAWarning(string id) => Invalid($"{Quote(id)} is not the id of a warning, such as {Rule.Overlap.Id}.");

    public static Message ErrorCannotBeSilenced(Rule rule) => Invalid($"{rule.Id} is an error, and only warnings can be silenced.");

    public static Message ZeroScale() => Invalid("A 'scale' of 0 would make every value 0. Leave it out for no scaling.");

    public static Message NumberAsScaleFactor() => Invalid(
        "'scaleFactor' names the point that holds a power of ten, and a number could be a multiplier or an exponent. "
        + "Give the multiplier as 'scale', as in 'scale: 0.1' for -1.");

    private static Message Invalid(string text) => new(Rule.InvalidValue, text);

    private static Message Respaced(SourceSpan span, string complaint, string mended) =>
        new Message(Rule.UnknownKey, $"{complaint}: {Shorten(mended)}").Mended($"Write {Shorten(mended)}", span, mended);

    public static Message NotACode(string written, string what, string key, string expected) =>
        new(Rule.InvalidValue, $"{Quote(written)} is not a {what}. '{key}' takes {expected}.");

    public static Message CodeTwice(string what, decimal code) =>
        new(Rule.DuplicateName, $"The {what} {code} already has a name.");

    public static Message CodeNameTwice(string name, string what) =>
        new(Rule.DuplicateName, $"{Quote(name)} already names another {what}. Give each its own name.");

    public static Message GivenTwice(string name, int line) =>
        new(Rule.DuplicateName, $"{Quote(name)} is already given in line {line}. Remove or rename one of them.");

    public static Message ZeroDivisor() => Invalid("Nothing can be divided by 0. Leave 'divisor' out for no scaling.");

    public static Message TypeInSeveralKeys(string written, string type, string? order, int? words, int? length)
    {
        (string Key, object? Value)[] keys = [("type", type), ("byteOrder", order), ("words", words), ("length", length)];
        var meant = string.Join(", ", keys.Where(key => key.Value is not null).Select(key => $"{key.Key}: {key.Value}"));
        return Invalid($"{Quote(written)} is not a known 'type'. Write {meant}.");
    }
}
