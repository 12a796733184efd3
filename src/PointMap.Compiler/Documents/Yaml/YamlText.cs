using System.Text.RegularExpressions;

namespace PointMap.Compiler.Documents;

/// <summary>A rough reading of one line, for explaining what YAML itself could not read.</summary>
internal static class YamlText
{
    /// <summary>Matches only where it is started.</summary>
    public static readonly Regex Quoted = new(@"\G(?:""(?:[^""\\]|\\.)*""|'(?:[^']|'')*')");

    /// <summary>How many brackets it leaves open.</summary>
    public static int Depth(string text) => Bare(text).Sum(c => c is '{' or '[' ? 1 : c is '}' or ']' ? -1 : 0);

    /// <summary>Without its comment, and with what is in quotes blanked out.</summary>
    public static string Bare(string text)
    {
        var bare = text.ToCharArray();
        var unclosed = "";
        for (var at = 0; at < bare.Length; at++)
        {
            if (bare[at] == '#' && (at == 0 || char.IsWhiteSpace(bare[at - 1])))
                return new(bare, 0, Math.Max(0, at - 1));
            if (bare[at] is not ('"' or '\'') || unclosed.Contains(bare[at]))
                continue;
            var length = Quoted.Match(text, at).Length;
            unclosed += length == 0 ? bare[at].ToString() : "";
            new string('_', length).CopyTo(0, bare, at, length);
        }

        return new(bare);
    }
}
