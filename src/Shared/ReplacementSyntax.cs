using System.Text.RegularExpressions;
#if NET
using Chars = System.ReadOnlySpan<char>;
#else
using Chars = string;
#endif

namespace PointMap.Shared;

/// <summary>The replacement of a regular expression's match, as Java reads it: <c>$1</c> is a group, and a backslash escapes.</summary>
internal static class ReplacementSyntax
{
    /// <summary>Stands for a character that is taken as it is.</summary>
    public const int NoGroup = -1;

    /// <summary>
    /// The highest group that a replacement can name. .NET numbers named groups otherwise than Java, so they allow only $0.
    /// </summary>
    public static int LastGroup(Regex regex) =>
        Array.TrueForAll(regex.GetGroupNames(), name => char.IsDigit(name[0])) ? regex.GetGroupNumbers().Length - 1 : 0;

    /// <summary>Reads one character or group. Null if the text is not valid there.</summary>
    public static (int Group, char Character)? Next(Chars replacement, ref int at, int lastGroup)
    {
        var first = replacement[at++];
        if (first is not ('\\' or '$'))
            return (NoGroup, first);
        if (at == replacement.Length)
            return null;
        if (first == '\\')
            return (NoGroup, replacement[at++]);

        // A further digit belongs to the number only if there is such a group.
        int? group = null;
        while (at < replacement.Length && replacement[at] is >= '0' and <= '9')
        {
            var longer = ((group ?? 0) * 10) + (replacement[at] - '0');
            if (longer > lastGroup)
                break;
            group = longer;
            at++;
        }

        return group is { } number ? (number, default) : null;
    }

    public static bool IsValid(Chars replacement, int lastGroup)
    {
        for (var at = 0; at < replacement.Length;)
        {
            if (Next(replacement, ref at, lastGroup) is null)
                return false;
        }

        return true;
    }
}
