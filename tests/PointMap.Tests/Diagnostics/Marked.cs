using System.Text.RegularExpressions;
using PointMap.Compiler.Diagnostics;

namespace PointMap.Tests.Diagnostics;

/// <summary>Templates in which each expected diagnostic is marked as <c>«9 words of the message|token»</c>.</summary>
internal static partial class Marked
{
    /// <summary>There must be exactly the marked diagnostics, each starting at its token.</summary>
    public static Project Check(params (string Path, string Text)[] files)
    {
        var expected = new List<(string Path, int Start, int Rule, string Words)>();
        var project = new Project([.. files.Select(file =>
        {
            var removed = 0;
            return (file.Path, Mark().Replace(file.Text, mark =>
            {
                expected.Add((file.Path, mark.Index - removed, int.Parse(mark.Groups[1].Value, null), mark.Groups[2].Value));
                removed += mark.Length - mark.Groups[3].Length;
                return mark.Groups[3].Value;
            }));
        })]);

        var found = project.Result.Diagnostics;
        var areSame = found.Count == expected.Count && expected.TrueForAll(mark => found.Any(diagnostic =>
            (diagnostic.Span.File.Path, diagnostic.Span.Start, diagnostic.Rule.Number) == (mark.Path, mark.Start, mark.Rule) && diagnostic.Message.Contains(mark.Words, StringComparison.Ordinal)));
        Assert.True(areSame, $"Expected {string.Join("; ", expected)}, but found:\n{string.Join("\n", found.Select(diagnostic => $"{diagnostic} [{diagnostic.Span.Start}]"))}");
        return project;
    }

    public static IEnumerable<Rule> RulesIn(string text) => Mark().Matches(text).Select(mark => Rule.All.Single(rule => rule.Number == int.Parse(mark.Groups[1].Value, null)));

    [GeneratedRegex("«([0-9]+) ?([^|]*)\\|([^»]*)»")]
    private static partial Regex Mark();
}
