using System.Text.RegularExpressions;

namespace PointMap.Compiler.Documents;

/// <summary>A rough reading of one line, for explaining what YAML itself could not read.</summary>
internal static class YamlText
{
    public static readonly Regex Quoted = new(@"""(?:[^""\\]|\\.)*""|'(?:[^']|'')*'");

    /// <summary>How many brackets it leaves open.</summary>
    public static int Depth(string text) => Bare(text).Sum(c => c is '{' or '[' ? 1 : c is '}' or ']' ? -1 : 0);

    /// <summary>Without its comment, and with what is in quotes blanked out.</summary>
    public static string Bare(string text) => Regex.Replace(Quoted.Replace(text, match => new string('_', match.Length)), @"(^|\s)#.*$", "");
}
