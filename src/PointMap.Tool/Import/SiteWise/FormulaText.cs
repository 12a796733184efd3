using System.Text.RegularExpressions;

namespace PointMap.Tool.Import.SiteWise;

/// <summary>Puts point names in place of a formula's variables. Strings and function names stay as they are.</summary>
internal static partial class FormulaText
{
    /// <summary>Words that are never a variable.</summary>
    public static readonly string[] Operators = ["and", "or", "not"];

    /// <summary>A point with one of these names, in any case, would hide the constant from every formula of its template.</summary>
    public static readonly string[] Constants = ["pi", "e", "true", "false", "none"];

    /// <summary>Gives every bare word to a function, which returns what to write instead.</summary>
    public static string Rename(string formula, Func<string, string> rename) => Token().Replace(formula, token =>
    {
        if (token.Groups["word"].Success)
            return token.Groups["call"].Success ? token.Value : rename(token.Value);
        return token.Groups["interpolated"].Success ? RenameInHoles(token.Value, rename) : token.Value;
    });

    private static string RenameInHoles(string literal, Func<string, string> rename)
    {
        // The literal's own quote is doubled throughout it, in its holes too.
        var quote = literal[1..2];
        var doubled = new string(literal[1], 2);
        return Hole().Replace(
            literal, hole => hole.Value == "{{" ? hole.Value : Rename(hole.Value.Replace(doubled, quote), rename).Replace(quote, doubled));
    }

    [GeneratedRegex("""(?<interpolated>[fF](?=['"]))?(?:'(?:[^']|'')*'|"(?:[^"]|"")*")|[‘“][^’”]*[’”]|[0-9]+\.?[0-9]*(?:[eE][+-]?[0-9]+)?|(?<word>[\p{L}_]\w*)(?=(?<call>\s*\()?)""")]
    private static partial Regex Token();

    [GeneratedRegex("""\{\{|\{(?:"[^"]*"|[^{}])*\}""")]
    private static partial Regex Hole();
}
