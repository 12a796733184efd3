using System.Collections.Concurrent;
using System.Text;

namespace PointMap.Compiler.Emit;

/// <summary>How loosely a C# expression binds.</summary>
internal enum Rank
{
    Primary,
    Unary,
    Multiplicative,
    Additive,
    Shift,
    Relational,
    Equality,
    Bitwise,
    And,
    Or,
    Loose,
}

/// <summary>A C# expression that knows when it needs parentheses.</summary>
internal readonly record struct Code(string Text, Rank Rank)
{
    private static readonly ConcurrentDictionary<string, Rank> KnownRanks = new();

    /// <summary>It costs nothing to repeat.</summary>
    public bool IsSimple => Rank <= Rank.Unary && Text.All(c => char.IsLetterOrDigit(c) || c is '_' or '.' or '@' or '-');

    public static Code Primary(string text) => new(text, text[0] == '-' ? Rank.Unary : Rank.Primary);

    public static Code Choice(Code when, Code then, Code otherwise) =>
        otherwise.Text == "false" ? new($"{when.Within(Rank.And)} && {then.Within(Rank.And)}", Rank.And)
        : then.Text == "true" ? new($"{when.Within(Rank.Or)} || {otherwise.Within(Rank.Or)}", Rank.Or)
        : new($"{when.Within(Rank.Or)} ? {then.Within(Rank.Or)} : {otherwise.Within(Rank.Or)}", Rank.Loose);

    public static bool Repeats(string template, int argument) =>
        template.IndexOf($"{{{argument}}}", StringComparison.Ordinal) != template.LastIndexOf($"{{{argument}}}", StringComparison.Ordinal);

    /// <summary>Puts arguments into an operation's template, with only the parentheses that they need.</summary>
    public static Code Fill(string template, IReadOnlyList<Code> arguments)
    {
        if (template == "{0}")
            return arguments[0];
        var (text, rank) = (new StringBuilder(), template.Length < 24 && !template.Any(char.IsLetter) ? KnownRanks.GetOrAdd(template, RankOf) : RankOf(template));
        var isBinary = template.StartsWith("{0} ", StringComparison.Ordinal) && template.EndsWith(" {1}", StringComparison.Ordinal) && template.Length <= 10;
        for (var at = 0; at < template.Length; at++)
        {
            if (template[at] != '{' || !char.IsDigit(template[at + 1]))
            {
                text.Append(template[at]);
                continue;
            }

            var (before, after) = (at == 0 ? ' ' : template[at - 1], at + 3 == template.Length ? ' ' : template[at + 3]);
            var isEnclosed = (before is '(' or '[' || (at > 1 && template[at - 2] == ',')) && after is ')' or ']' or ',';
            var allowed = isEnclosed ? Rank.Loose
                : isBinary && rank is not (Rank.Bitwise or Rank.Equality) ? (at == 0 && rank != Rank.Relational ? rank : rank - 1)
                : isBinary && rank == Rank.Equality ? Rank.Additive
                : at == 0 && template.StartsWith("{0} ? ", StringComparison.Ordinal) ? Rank.Or
                : after is '.' or '?' or '[' || before is ')' or '-' ? Rank.Primary
                : Rank.Unary;
            text.Append(arguments[template[at + 1] - '0'].Within(allowed));
            at += 2;
        }

        return new(text.ToString(), rank);
    }

    public string Within(Rank allowed) => Rank <= allowed ? Text : $"({Text})";

    public Code Negated() => Rank == Rank.Unary && Text[0] == '!' ? new(Text.Substring(1), Rank.Unary) : new("!" + Within(Rank.Primary), Rank.Unary);

    public override string ToString() => Text;

    /// <summary>The loosest operator outside all brackets. Templates put spaces around their operators.</summary>
    private static Rank RankOf(string template)
    {
        var (outside, depth, inText) = (new StringBuilder(), 0, false);
        for (var at = 0; at < template.Length; at++)
        {
            var c = template[at];
            inText ^= c == '"';
            at += inText && c == '\\' ? 1 : 0;
            depth += inText ? 0 : c is '(' or '[' ? 1 : c is ')' or ']' ? -1 : 0;
            outside.Append(depth == 0 && !inText ? c : '_');
        }

        // "a?.b" is primary, but what follows it must not join its conditional chain.
        var words = outside.ToString().Split(' ');
        var least = template[0] is '(' or '-' or '!' or '~' || words[0] == "new" || words[0].Contains("?.") ? Rank.Unary : Rank.Primary;
        return words.Aggregate(least, (rank, word) => (Rank)Math.Max((int)rank, (int)RankOfOperator(word)));
    }

    private static Rank RankOfOperator(string word) => word switch
    {
        "*" or "/" or "%" => Rank.Multiplicative,
        "+" or "-" => Rank.Additive,
        "<<" or ">>" => Rank.Shift,
        "<" or "<=" or ">" or ">=" or "is" => Rank.Relational,
        "==" or "!=" => Rank.Equality,
        "&" or "|" or "^" => Rank.Bitwise,
        "&&" => Rank.And,
        "||" => Rank.Or,
        "?" or "??" => Rank.Loose,
        _ => Rank.Primary,
    };
}
