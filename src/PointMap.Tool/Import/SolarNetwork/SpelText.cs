using System.Text;
using System.Text.RegularExpressions;

namespace PointMap.Tool.Import.SolarNetwork;

/// <summary>A place where an expression names a property of its own datum.</summary>
/// <param name="Name">The property.</param>
/// <param name="Type">Its type, if the expression says, as in <c>datum.s['state']</c>.</param>
/// <param name="Token">The name as written: bare or quoted.</param>
/// <param name="LooksLikeText">Whether it is used as only text can be.</param>
/// <param name="IsEarlier">Whether it is read from an earlier datum, as in <c>offset(1).watts</c>.</param>
internal sealed record PropertyUse(string Name, PropertyType? Type, Match Token, bool LooksLikeText, bool IsEarlier);

/// <summary>Finds and renames the properties in a Spel expression. It needs no valid syntax: the compiler judges that later.</summary>
internal sealed partial class SpelText
{
    private static readonly string[] Keywords =
    [
        "and", "or", "not", "true", "false", "null", "matches", "between", "instanceof", "div", "mod", "eq", "ne", "lt", "le", "gt",
        "ge", "new",
    ];
    private static readonly string[] RootProperties =
    [
        "sourceId", "timestamp", "nodeId", "locId", "props", "data", "datum", "samples", "parameters", "node",
        "datumStreamMappingId", "integrationId",
    ];
    private static readonly string[] TextMethods =
    [
        "length", "contains", "startsWith", "endsWith", "substring", "indexOf", "toUpperCase", "toLowerCase", "trim", "split",
        "replace", "isEmpty", "equalsIgnoreCase",
    ];

    private readonly Match[] _tokens;

    public SpelText(string text)
    {
        Text = text.StartsWith("#{", StringComparison.Ordinal) && text.EndsWith('}') ? text[2..^1].Trim() : text;
        _tokens = Token().Matches(Text).ToArray();
        Uses = [.. FindUses()];
    }

    public string Text { get; }

    public IReadOnlyList<PropertyUse> Uses { get; }

    public bool HasGroup => Enumerable.Range(0, _tokens.Length).Any(i => At(i) == "group" && At(i + 1) == "(");

    /// <summary>The expression with each property under the name that a function gives it.</summary>
    public string Rename(Func<PropertyUse, string> nameOf)
    {
        var renamed = new StringBuilder();
        var copied = 0;
        foreach (var use in Uses)
        {
            if (nameOf(use) is var name && name == use.Name)
                continue;
            renamed.Append(Text[copied..use.Token.Index]).Append(IsString(use.Token.Value) ? $"'{name.Replace("'", "''")}'" : name);
            copied = use.Token.Index + use.Token.Length;
        }

        return renamed.Append(Text[copied..]).ToString();
    }

    private static bool IsString(string token) => token is ['\'' or '"', _, ..];

    private static string Unquote(string token) => token[1..^1].Replace(new string(token[0], 2), token[..1]);

    private static bool IsWord(string token) => token is [var first, ..] && (char.IsLetter(first) || first is '_' or '$');

    private IEnumerable<PropertyUse> FindUses()
    {
        // Inside a projection or a selection, names belong to the element; inside T(), to a class.
        var isForeign = new Stack<bool>([false]);
        for (var i = 0; i < _tokens.Length; i++)
        {
            if (At(i) is "(" or "[" or "{" or "![" or "?[" or "^[" or "$[")
                isForeign.Push(isForeign.Peek() || At(i).Length == 2 || (At(i - 1), At(i)) is ("T", "("));
            else if (At(i) is ")" or "]" or "}" && isForeign.Count > 1)
                isForeign.Pop();
            else if (UseAt(i, isForeign.Peek()) is { } use)
                yield return use;
        }
    }

    private PropertyUse? UseAt(int i, bool isForeign)
    {
        var isQuoted = IsString(At(i));
        if (!isQuoted && (!IsWord(At(i)) || At(i + 1) == "(" || At(i - 1) == "new"))
            return null;
        var (start, type) = LookupOf(i, isQuoted);
        if (start == i && (isQuoted || Keywords.Contains(At(i), StringComparer.OrdinalIgnoreCase) || RootProperties.Contains(At(i))))
            return null;

        var isMember = At(start - 1) is "." or "?.";
        var isEarlier = isMember && IsOwnOffset(start - 2);
        if (isMember ? !isEarlier && At(start - 2) != "#root" : isForeign)
            return null;
        var looksLikeText = type == PropertyType.Status || LooksLikeText(start - 1, isQuoted ? i + 2 : i + 1);
        return new PropertyUse(isQuoted ? Unquote(At(i)) : At(i), type, _tokens[i], looksLikeText, isEarlier);
    }

    /// <summary>
    /// The first token of the <c>has('x')</c>, <c>props['x']</c> or <c>datum.s.x</c> that a name ends; else the name's own.
    /// </summary>
    private (int Start, PropertyType? Type) LookupOf(int i, bool isQuoted)
    {
        if (isQuoted && (At(i - 2), At(i - 1), At(i + 1)) is ("has", "(", ")"))
            return (i - 2, null);
        if (isQuoted ? (At(i - 1), At(i + 1)) is not ("[", "]") : At(i - 1) is not ("." or "?."))
            return (i, null);
        return (At(i - 4), At(i - 3), At(i - 2)) switch
        {
            (_, _, "props" or "data") => (i - 2, null),
            ("datum" or "samples", ".", "i") => (i - 4, PropertyType.Instantaneous),
            ("datum" or "samples", ".", "a") => (i - 4, PropertyType.Accumulating),
            ("datum" or "samples", ".", "s") => (i - 4, PropertyType.Status),
            _ => (i, null),
        };
    }

    private bool IsOwnOffset(int close) =>
        At(close) == ")" && At(close - 2) == "(" && At(close - 3) == "offset" && At(close - 4) is not ("." or "?.");

    private bool LooksLikeText(int before, int after) =>
        (At(after) is "==" or "!=" or "eq" or "ne" or "?:" or "matches" && IsString(At(after + 1)))
        || (At(before) is "==" or "!=" or "eq" or "ne" && IsString(At(before - 1)))
        || (At(after) is "." or "?." && TextMethods.Contains(At(after + 1)))
        || (At(before) == "(" && At(before - 1) == "#jsonPath");

    private string At(int i) => i >= 0 && i < _tokens.Length ? _tokens[i].Value : "";

    [GeneratedRegex("""'(?:[^']|'')*'|"(?:[^"]|"")*"|[!?^$]\[|\?[.:]|[=!]=|0[xX][0-9a-fA-F]+[lL]?|[0-9]+(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?[lLfFdD]?|[#@]?[\p{L}_$][\w$]*|\S""")]
    private static partial Regex Token();
}
