using System.Globalization;
using System.Text.RegularExpressions;

namespace PointMap.Tool.Tests.Conformance;

/// <summary>Compares check's output with comments such as <c># error at scael says scale</c>.</summary>
internal static partial class MarkedMistakes
{
    public static List<string> Faults(string folder, string[] output)
    {
        var reported = output.Select(line => Diagnostic().Match(line)).ToLookup(found => $"{Path.GetFileName(found.Groups["file"].Value)}:{found.Groups["line"].Value}");
        var faults = reported[":"].Select(_ => "A line of the output is not a diagnostic.").ToList();
        foreach (var file in Directory.GetFiles(folder, "*.yaml"))
        {
            foreach (var (index, line) in File.ReadAllText(file).Split('\n').Index())
            {
                var place = $"{Path.GetFileName(file)}:{index + 1}";
                var mark = Mark().Match(line);
                if (!mark.Success)
                    faults.AddRange(reported[place].Where(found => found.Groups["level"].Value == "error" || place.StartsWith("Clean", StringComparison.Ordinal)).Select(found => $"Unexpected: {found}"));
                else if (mark.Groups["level"].Value != "maybe" && !reported[place].Any(found => Fits(found, mark, line)))
                    faults.Add($"{place}: expected '{mark}', got [{string.Join(" | ", reported[place])}]");
            }
        }

        return faults;
    }

    private static bool Fits(Match found, Match mark, string line) =>
        found.Groups["level"].Value == mark.Groups["level"].Value
        && found.Groups["text"].Value.Contains(mark.Groups["word"].Value, StringComparison.OrdinalIgnoreCase)
        && (!mark.Groups["token"].Success
            || int.Parse(found.Groups["column"].Value, CultureInfo.InvariantCulture) == line[..mark.Index].LastIndexOf(mark.Groups["token"].Value, StringComparison.Ordinal) + 1);

    [GeneratedRegex("(?:#|--) (?<level>error|warning|maybe)(?: at (?<token>.+?))?(?: says (?<word>.+))?$")]
    private static partial Regex Mark();

    [GeneratedRegex(@"^(?<file>.+?)\((?<line>\d+),(?<column>\d+)\): (?<level>error|warning) PMAP\d{3}: (?<text>.*)$")]
    private static partial Regex Diagnostic();
}
