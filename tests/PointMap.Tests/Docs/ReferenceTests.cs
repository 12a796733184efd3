using System.Text.RegularExpressions;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Functions;
using PointMap.Compiler.Syntax;
using PointMap.Compiler.Templates;

namespace PointMap.Tests.Docs;

/// <summary>The docs' reference parts cannot drift from the compiler.</summary>
public sealed partial class ReferenceTests
{
    private const string Heading = "## Functions\n";

    [Theory]
    [InlineData("map")]
    [InlineData("rule")]
    [InlineData("spel")]
    [InlineData("formula")]
    public void A_languages_page_ends_with_its_function_table(string key)
    {
        var rows = new List<(List<string> Usages, string Summary)>();
        foreach (var function in FunctionTable.Of(Compiler.Syntax.Languages.All.Single(language => language.Key() == key)))
        {
            if (function.Summary is { } summary)
                rows.Add(([], summary + (function.IsForMetrics ? " Metrics only." : "")));
            rows[^1].Usages.Add($"`{function.Usage}`");
        }

        var page = Repository.Read($"docs/{key}.md");
        var table = string.Concat(rows.Select(row => $"| {string.Join(", ", row.Usages.Distinct())} | {row.Summary} |\n"));
        Repository.AssertIsCurrent($"docs/{key}.md", $"{page[..page.IndexOf(Heading, StringComparison.Ordinal)]}{Heading}\n| Function | Gives |\n|---|---|\n{table}");
    }

    [Fact]
    public void Every_diagnostic_has_an_entry_with_its_title_cause_and_cure()
    {
        var entries = Entry().Matches(Repository.Read("docs/diagnostics.md"));

        Assert.Equal(Rule.All.Select(rule => (rule.Id, rule.Title)), entries.Select(entry => (entry.Groups[1].Value, entry.Groups[2].Value)));
    }

    [Fact]
    public void Every_diagnostic_is_in_the_release_tracking_files()
    {
        var tracked = (Repository.Read("src/PointMap.Generators/AnalyzerReleases.Shipped.md") + Repository.Read("src/PointMap.Generators/AnalyzerReleases.Unshipped.md"))
            .Split('\n').Where(line => line.StartsWith("PMAP", StringComparison.Ordinal)).Order();

        Assert.Equal(Rule.All.Select(rule => $"{rule.Id} | PointMap | {(rule.IsError ? "Error" : "Warning")} | {rule.Title}"), tracked);
    }

    [Fact]
    public void Every_key_is_described()
    {
        var page = Repository.Read("docs/templates.md");
        var keys = Enum.GetValues<Section>().SelectMany(MemberReader.KeysOf).Concat(ModbusReader.Keys).Concat(Enum.GetValues<TemplateKind>().SelectMany(TemplateReader.KeysOf));

        Assert.All(keys, key => Assert.Contains($"`{key}`", page, StringComparison.Ordinal));
    }

    [GeneratedRegex(@"^### (PMAP\d+)\n\n\*\*(.*?)\.\*\* .+(?:\n.+)*\n\nCure: .+", RegexOptions.Multiline)]
    private static partial Regex Entry();
}
