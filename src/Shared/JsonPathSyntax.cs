using System.Globalization;
using System.Text;

namespace PointMap.Shared;

/// <summary>One step into a JSON value: a member's name, or else an index, which counts from the end if negative.</summary>
internal readonly record struct JsonStep(string? Name, int Index);

/// <summary>JSON paths that lead to a single value.</summary>
internal static class JsonPathSyntax
{
    /// <summary>Null if the text is no such path.</summary>
    public static JsonStep[]? Parse(string path)
    {
        if (path.Length == 0)
            return null;
        if (path[0] != '$')
            return [new(path, 0)];

        var steps = new List<JsonStep>();
        for (var at = 1; at < path.Length;)
        {
            var opener = path[at++];
            var isQuoted = at < path.Length && path[at] is '\'' or '"';
            var word = isQuoted ? Quoted(path, ref at) : Until(path, ref at, opener == '.' ? ".[" : "]");
            if (word is null || opener is not ('.' or '[') || (opener == '[' && (at == path.Length || path[at++] != ']')))
                return null;
            if (isQuoted || (opener == '.' && word.Length > 0 && word.IndexOfAny(['*', '(', ']']) < 0))
                steps.Add(new(word, 0));
            else if (opener == '[' && int.TryParse(word, NumberStyles.Integer, CultureInfo.InvariantCulture, out var index))
                steps.Add(new(null, index));
            else
                return null;
        }

        return [.. steps];
    }

    private static string Until(string path, ref int at, string stops)
    {
        var word = new StringBuilder();
        while (at < path.Length && !stops.Contains(path[at]))
            word.Append(path[at++]);
        return word.ToString();
    }

    private static string? Quoted(string path, ref int at)
    {
        var quote = path[at++];
        var word = new StringBuilder();
        for (; at < path.Length && path[at] != quote; at++)
            word.Append(path[at] == '\\' && at + 1 < path.Length ? path[++at] : path[at]);
        return at++ < path.Length ? word.ToString() : null;
    }
}
