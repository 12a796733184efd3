using PointMap.Compiler.Templates;

namespace PointMap.Tool.Import.Table;

/// <summary>Gives the points of a template names that differ, also as C# properties.</summary>
internal static class PointNames
{
    private const int LongestPart = 80;

    public static void Assign(List<ListedPoint> points)
    {
        foreach (var point in points)
            point.Name = Identifier(point.Title) is { Length: > 0 } name ? name : $"Register_{point.Listed?.First ?? point.Row.Number}";
        var carried = points.FindAll(point => point.Refusal is null);
        Distinguish(carried, point => $"{point.Group} {point.Name}");
        Distinguish(carried, point => point.Description.Length <= 40 ? $"{point.Name} {point.Description}" : point.Name, mustSettle: true);
        Distinguish(carried, point => $"{point.Name} {point.Unit}", mustSettle: true);
        Distinguish(carried, point => $"{point.Name} {point.Listed!.First}");
        Distinguish(carried, point => $"{point.Name} {Spellings.Of(point.Table!.Value)}");
        Distinguish(carried, point => $"{point.Name} row {point.Row.Number}");
        var taken = new HashSet<string>();
        foreach (var point in carried)
        {
            var wanted = point.Name;
            for (var number = 2; !taken.Add(Spellings.Normalize(point.Name)); number++)
                point.Name = $"{wanted}_{number}";
        }
    }

    private static string Identifier(string text, int longest = LongestPart)
    {
        var name = NameSet.Identifier(text, "");
        return name.Any(char.IsLetterOrDigit) ? name[..Math.Min(name.Length, longest)] : "";
    }

    /// <summary>Renames the points that share a name, if the longer names tell some of them apart, or all where they must.</summary>
    private static void Distinguish(List<ListedPoint> points, Func<ListedPoint, string> longer, bool mustSettle = false)
    {
        foreach (var namesakes in points.GroupBy(point => Spellings.Normalize(point.Name)).Where(group => group.Count() > 1))
        {
            var names = namesakes.Select(point => Identifier(longer(point), 2 * LongestPart)).ToList();
            if (names.DistinctBy(Spellings.Normalize).Count() < (mustSettle ? names.Count : 2))
                continue;
            foreach (var (point, name) in namesakes.Zip(names))
                point.Name = name;
        }
    }
}
