using System.Globalization;
using System.Text;

namespace PointMap.Compiler.Text;

/// <summary>What C# takes as a name.</summary>
internal static class Identifiers
{
    private static readonly HashSet<string> Keywords =
    [
        .. ("abstract as base bool break byte case catch char checked class const continue decimal default delegate do double else enum event "
            + "explicit extern false finally fixed float for foreach goto if implicit in int interface internal is lock long namespace new null "
            + "object operator out override params private protected public readonly ref return sbyte sealed short sizeof stackalloc static "
            + "string struct switch this throw true try typeof uint ulong unchecked unsafe ushort using virtual void volatile while "
            + "__arglist __makeref __reftype __refvalue async await dynamic extension field file global partial record required scoped value var")
                .Split(' '),
    ];

    public static bool IsValid(string name) => name.Length > 0 && IsStart(name[0]) && name.All(IsPart);

    /// <summary>The name itself if it is valid. Otherwise each run of other characters becomes one underscore.</summary>
    public static string From(string name)
    {
        if (IsValid(name))
            return name;
        var identifier = new StringBuilder();
        for (var i = 0; i < name.Length; i++)
        {
            if (IsPart(name[i]))
                identifier.Append('_', (identifier.Length == 0 ? !IsStart(name[i]) : !IsPart(name[i - 1])) ? 1 : 0).Append(name[i]);
        }

        return identifier.Length > 0 ? identifier.ToString() : "_";
    }

    public static string Escape(string identifier) => Keywords.Contains(identifier) ? "@" + identifier : identifier;

    private static bool IsStart(char c) => char.IsLetter(c) || c == '_';

    private static bool IsPart(char c) =>
        IsStart(c)
            || char.IsDigit(c)
            || char.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
}
