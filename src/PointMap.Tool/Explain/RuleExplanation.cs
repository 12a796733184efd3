using System.Text.RegularExpressions;
using PointMap.Compiler.Diagnostics;

namespace PointMap.Tool.Explain;

/// <summary>The cause and the cure of a diagnostic.</summary>
internal static partial class RuleExplanation
{
    /// <summary>A file or a folder of that name comes first.</summary>
    public static bool IsId(string argument) => Id().IsMatch(argument) && !Path.Exists(argument);

    public static void Write(string id, TextWriter output)
    {
        var rule = Rule.Find(id)
            ?? throw CommandException.Usage(
                $"There is no diagnostic {id}. {Range(isError: true)} are errors, and {Range(isError: false)} warnings.");
        output.WriteLine($"{rule.Id} ({(rule.IsError ? "error" : "warning")}): {rule.Title}");
        output.WriteLine();
        output.WriteLine(rule.Cause);
        output.WriteLine();
        output.WriteLine($"Cure: {rule.Cure}");
        if (!rule.IsError)
            output.WriteLine($"If it is meant, add `nowarn: {rule.Id}` to the point or to the file.");
    }

    private static string Range(bool isError) =>
        $"{Rule.All.First(rule => rule.IsError == isError)} to {Rule.All.Last(rule => rule.IsError == isError)}";

    [GeneratedRegex("^PMAP[0-9]+$", RegexOptions.IgnoreCase)]
    private static partial Regex Id();
}
