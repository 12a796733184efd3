namespace PointMap.Compiler.Documents;

/// <summary>What one line of YAML leaves open.</summary>
internal sealed class UnfinishedLine
{
    private readonly Stack<char> _closers = new();

    private UnfinishedLine(string line)
    {
        var startsToken = true;
        for (var at = 0; at < line.Length; at++)
        {
            var c = line[at];
            if (c == '#' && (at == 0 || char.IsWhiteSpace(line[at - 1])))
                break;
            if (char.IsWhiteSpace(c))
                continue;
            if (startsToken && c is '"' or '\'')
            {
                var quoted = YamlText.Quoted.Match(line, at);
                if (!quoted.Success || (quoted.Length + at < line.Length && line[quoted.Length + at] == '\''))
                {
                    OpenQuote = at;
                    End = line.TrimEnd().Length;
                    return;
                }

                at += quoted.Length - 1;
                startsToken = false;
            }
            else
            {
                startsToken = Take(line, at, startsToken);
            }

            End = at + 1;
        }
    }

    /// <summary>The column of a quote that is not closed.</summary>
    public int? OpenQuote { get; }

    public bool HasOpenBracket => _closers.Count > 0;

    /// <summary>It has a colon outside all brackets.</summary>
    public bool HasKey { get; private set; }

    /// <summary>The column after its last character that is no comment.</summary>
    public int End { get; }

    public static UnfinishedLine Of(string line) => new(line);

    /// <summary>What to add, and where, to make the line an entry by itself.</summary>
    public static IEnumerable<(int Column, string Text)> Missing(string line, bool needsComma)
    {
        var open = Of(line);
        if (open.OpenQuote is { } quote)
        {
            // An editor may have closed the brackets already.
            var tail = open.HasOpenBracket ? line.TrimEnd().TrimEnd(',', '}', ']', ' ').Length : open.End;
            var at = Math.Max(quote + 1, tail);
            var closer = line[quote] == '"' && line[at - 1] == '\\' ? "\\\"" : line[quote].ToString();
            var rest = Of(line.Insert(at, closer));
            return [(at, closer), .. rest.Ending(needsComma, line) is { Length: > 0 } ending ? [(rest.End - closer.Length, ending)] : Nothing];
        }

        return open.End > 0 && open.Ending(needsComma, line) is { Length: > 0 } text ? [(open.End, text)] : Nothing;
    }

    private static (int, string)[] Nothing => [];

    private string Ending(bool needsComma, string line)
    {
        var closers = string.Concat(_closers.Select(closer => $" {closer}"));
        if (!needsComma)
            return HasKey || HasOpenBracket ? closers : ":";
        var hasComma = !HasOpenBracket && line.TrimEnd().EndsWith(",", StringComparison.Ordinal);
        return hasComma ? "" : closers + " ,";
    }

    /// <summary>Whether a new token may start after this character. Outside brackets, they count only at a token's start.</summary>
    private bool Take(string line, int at, bool startsToken)
    {
        var c = line[at];
        if (c is '{' or '[' && (startsToken || HasOpenBracket))
        {
            _closers.Push(c == '{' ? '}' : ']');
            return true;
        }

        if (HasOpenBracket && c == _closers.Peek())
            _closers.Pop();
        var endsKey = c == ':' && (at + 1 == line.Length || char.IsWhiteSpace(line[at + 1]) || (at > 0 && line[at - 1] == '"'));
        HasKey |= endsKey && !HasOpenBracket;
        return endsKey || (c == ',' && HasOpenBracket) || (c == '-' && startsToken);
    }
}
