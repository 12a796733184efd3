namespace PointMap.Compiler.Functions;

internal static partial class FunctionTable
{
    /// <summary>The methods of Java's strings, numbers, lists and maps that <c>spel</c> has.</summary>
    private static Function[] SpelMethods() =>
    [
        new(Spel, "text.length() int", "(long){0}.Length", "As Java's `String`. Where Java would throw, there is no value."),
        new(Spel, "text.empty bool", "{0}.Length == 0"),
        new(Spel, "text.blank bool", "Texts.Trim({0}).Length == 0"),
        new(Spel, "text.toUpperCase() text?", "Texts.Upper($scratch, {0})"),
        new(Spel, "text.toLowerCase() text?", "Texts.Lower($scratch, {0})"),
        new(Spel, "text.trim() text", "Texts.Trim({0})"),
        new(Spel, "text.strip() text", "Texts.Trim({0})"),
        new(Spel, "text.substring(int start) text?", "Texts.Range({0}, {1}, {0}.Length)"),
        new(Spel, "text.substring(int start, int end) text?", "Texts.Range({0}, {1}, {2})"),
        new(Spel, "text.charAt(int index) text?", "Texts.Range({0}, {1}, unchecked({1} + 1))"),
        new(Spel, "text.indexOf(text part) int", "Texts.IndexOf({0}, {1}, 0)"),
        new(Spel, "text.indexOf(text part, int from) int", "Texts.IndexOf({0}, {1}, {2})"),
        new(Spel, "text.lastIndexOf(text part) int", "Texts.LastIndexOf({0}, {1})"),
        new(Spel, "text.contains(text part) bool", "Texts.IndexOf({0}, {1}, 0) >= 0"),
        new(Spel, "text.startsWith(text part) bool", "Texts.StartsWith({0}, {1})"),
        new(Spel, "text.endsWith(text part) bool", "Texts.EndsWith({0}, {1})"),
        new(Spel, "text.equals(text? other) bool", "Value.Compare(Value.Of({0}), Value.Of({1})) == 0"),
        new(Spel, "text.equalsIgnoreCase(text? other) bool", "Texts.EqualIgnoringCase({0}, {1})"),
        new(Spel, "text.compareTo(text other) int", "(long)Texts.Compare({0}, {1})"),
        new(Spel, "text.concat(text more) text?", "Texts.Concat($scratch, {0}, {1})"),
        new(Spel, "text.repeat(int count) text?", "Texts.Repeat($scratch, {0}, {1})"),
        new(Spel, "text.replace(text old, text new) text?", "Texts.Replace($scratch, {0}, {1}, {2})"),
        new(Spel, "text.matches(pattern regex) bool?", "{1}.Matches({0})", "With a regular expression. A replacement cannot refer to groups."),
        new(Spel, "text.split(pattern regex) texts?", "{1}.Split($scratch, {0})"),
        new(Spel, "text.replaceAll(pattern regex, text replacement) text?", "{1}.Replace($scratch, {0}, {2})"),

        new(Spel, "real.intValue() int?", "Integers.Truncate({0})", "As Java's `Number`, with 64 bits."),
        new(Spel, "int.intValue() same", "{0}"),
        new(Spel, "real.longValue() int?", "Integers.Truncate({0})"),
        new(Spel, "int.longValue() same", "{0}"),
        new(Spel, "real.doubleValue() real", "{0}"),
        new(Spel, "real.floatValue() real?", "Reals.ToSingle({0})"),

        new(Spel, "list.size() int", "(long){0}.Count", "As Java's `List` and arrays."),
        new(Spel, "list.length int", "(long){0}.Count"),
        new(Spel, "list.empty bool", "{0}.Count == 0"),
        new(Spel, "list.get(int index) item", "Lists.At({0}, {1})"),
        new(Spel, "list.contains(any? item) bool", "Lists.IndexOf({0}, {1}) >= 0"),
        new(Spel, "list.indexOf(any? item) int", "Lists.IndexOf({0}, {1})"),

        new(Spel, "map.get(text key) item", "{0}.Get({1})", "As Java's `Map`. `map.key` and `map['key']` work too."),
        new(Spel, "map.containsKey(text key) bool", "{0}.Has({1})"),
        new(Spel, "map.size() int", "(long){0}.Keys.Count"),
        new(Spel, "map.isEmpty() bool", "{0}.Keys.Count == 0"),
        new(Spel, "map.keySet() texts", "{0}.Keys"),
        new(Spel, "map.values() items", "{0}.Values"),
    ];
}
