using System.Globalization;

namespace PointMap.Runtime;

/// <summary>
/// Finds its way through JSON in UTF-16 without copying it. Positions are indexes into the text, and -1 is failure.
/// Only <see cref="SkipValue"/> checks the syntax; the other methods need text that it has accepted.
/// </summary>
internal readonly ref struct JsonScanner(ReadOnlySpan<char> json)
{
    private const int MaxDepth = 64;

    private readonly ReadOnlySpan<char> _json = json;

    private char this[int at] => (uint)at < (uint)_json.Length ? _json[at] : '\0';

    public int SkipSpace(int at)
    {
        while (this[at] is ' ' or '\t' or '\r' or '\n')
            at++;
        return at;
    }

    public int SkipValue(int at, int depth = 0) => this[at] switch
    {
        '{' or '[' => depth < MaxDepth ? SkipContainer(at, depth) : -1,
        '"' => SkipString(at),
        't' => SkipWord(at, "true"),
        'f' => SkipWord(at, "false"),
        'n' => SkipWord(at, "null"),
        _ => SkipNumber(at),
    };

    /// <summary>Where a member's value starts. Of two with one name, the last counts.</summary>
    public int Member(int container, string name)
    {
        var found = -1;
        for (var at = this[container] == '{' ? SkipSpace(container + 1) : -1; this[at] == '"';)
        {
            var value = SkipSpace(SkipSpace(SkipString(at)) + 1);
            found = IsNamed(at + 1, name) ? value : found;
            at = Next(value);
        }

        return found;
    }

    public int Element(int container, int index)
    {
        if (this[container] != '[' || this[SkipSpace(container + 1)] == ']')
            return -1;
        var at = SkipSpace(container + 1);
        for (var counted = index < 0 ? at : -1; counted >= 0; counted = Next(counted))
            index++;
        for (; index > 0 && at >= 0; index--)
            at = Next(at);
        return index == 0 ? at : -1;
    }

    public char ReadChar(ref int at)
    {
        if (this[at++] != '\\')
            return this[at - 1];
        var escape = this[at++];
        if (escape != 'u')
            return escape switch { 'b' => '\b', 'f' => '\f', 'n' => '\n', 'r' => '\r', 't' => '\t', _ => escape };
        at += 4;
        return (char)ushort.Parse(_json[(at - 4)..at], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);
    }

    private int Next(int value) => SkipSpace(SkipValue(value)) is var after && this[after] == ',' ? SkipSpace(after + 1) : -1;

    private bool IsNamed(int at, string name)
    {
        foreach (var expected in name)
        {
            if (this[at] == '"' || ReadChar(ref at) != expected)
                return false;
        }

        return this[at] == '"';
    }

    private int SkipContainer(int at, int depth)
    {
        var close = this[at] == '{' ? '}' : ']';
        if (this[at = SkipSpace(at + 1)] == close)
            return at + 1;
        while (true)
        {
            if (close == '}')
                at = this[at] == '"' && SkipSpace(SkipString(at)) is var colon && this[colon] == ':' ? SkipSpace(colon + 1) : -1;
            at = SkipSpace(SkipValue(at, depth + 1));
            if (this[at] != ',')
                return this[at] == close ? at + 1 : -1;
            at = SkipSpace(at + 1);
        }
    }

    private int SkipString(int at)
    {
        for (at++; this[at] != '"'; at++)
        {
            if (this[at] < ' ' || (this[at] == '\\' && !IsEscape(++at)))
                return -1;
        }

        return at + 1;
    }

    private bool IsEscape(int at) => this[at] == 'u'
        ? char.IsAsciiHexDigit(this[at + 1])
            && char.IsAsciiHexDigit(this[at + 2])
            && char.IsAsciiHexDigit(this[at + 3])
            && char.IsAsciiHexDigit(this[at + 4])
        : this[at] is '"' or '\\' or '/' or 'b' or 'f' or 'n' or 'r' or 't';

    private int SkipWord(int at, string word) => _json[at..].StartsWith(word) ? at + word.Length : -1;

    private int SkipNumber(int at)
    {
        at += this[at] == '-' ? 1 : 0;
        at = this[at] == '0' ? at + 1 : SkipDigits(at);
        at = this[at] == '.' ? SkipDigits(at + 1) : at;
        return this[at] is 'e' or 'E' ? SkipDigits(at + (this[at + 1] is '+' or '-' ? 2 : 1)) : at;
    }

    private int SkipDigits(int at)
    {
        var start = at;
        while (char.IsAsciiDigit(this[at]))
            at++;
        return at > start ? at : -1;
    }
}
