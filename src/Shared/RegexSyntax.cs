using System.Text.RegularExpressions;

namespace PointMap.Shared;

/// <summary>Regular expressions with Java's meaning: <c>\d</c>, <c>\w</c> and <c>\s</c> are ASCII.</summary>
internal static class RegexSyntax
{
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(250);

    /// <summary>Null if the pattern is not valid, or has a class intersection, which .NET would silently read as a union.</summary>
    public static Regex? Parse(string pattern, bool whole = false, bool ignoreCase = false)
    {
        try
        {
            var options = RegexOptions.ECMAScript | RegexOptions.CultureInvariant | (ignoreCase ? RegexOptions.IgnoreCase : 0);
            var regex = new Regex(pattern, options, Patience);
            return pattern.Contains("&&[") ? null : whole ? new Regex($@"\A(?:{pattern})\z", options, Patience) : regex;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }
}
