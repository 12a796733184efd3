using System.Text.RegularExpressions;

namespace PointMap.Tool.Import;

/// <summary>Hands out names that differ from each other.</summary>
internal sealed partial class NameSet(IEnumerable<string>? reserved = null, StringComparer? comparer = null)
{
    private readonly HashSet<string> _taken = new(reserved ?? [], comparer ?? StringComparer.Ordinal);

    /// <summary>The nearest name that every expression language can write bare.</summary>
    public static string Identifier(string text, string fallback)
    {
        var name = string.Join('_', Words(text));
        return name.Length == 0 ? fallback : char.IsDigit(name[0]) ? $"_{name}" : name;
    }

    /// <summary>The nearest name that suits a class and a file.</summary>
    public static string ClassName(string text, string fallback) =>
        Identifier(string.Concat(Words(text).Select(word => char.ToUpperInvariant(word[0]) + word[1..])), fallback) is var name
            && name.Length > 100
            ? name[..100]
            : name;

    public bool Has(string name) => _taken.Contains(name);

    /// <summary>The name itself, or else the name with the first number from 2 that is free.</summary>
    public string Take(string wanted)
    {
        var name = wanted;
        for (var number = 2; !_taken.Add(name); number++)
            name = $"{wanted}_{number}";
        return name;
    }

    private static IEnumerable<string> Words(string text) => Word().Matches(text).Select(match => match.Value);

    [GeneratedRegex(@"[\p{L}0-9_]+")]
    private static partial Regex Word();
}
