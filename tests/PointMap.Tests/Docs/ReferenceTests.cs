using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Functions;
using PointMap.Compiler.Syntax;
using PointMap.Compiler.Templates;

namespace PointMap.Tests.Docs;

/// <summary>The docs' reference parts cannot drift from the compiler.</summary>
public sealed class ReferenceTests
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
        static string Entry(Rule rule) =>
            $"\n### {rule.Id}\n\n**{rule.Title}.** {rule.Cause}\n\nCure: {rule.Cure}{(rule.Page is null ? "" : $" [More]({rule.Page}).")}\n";
        static string Entries(bool isError) => string.Concat(Rule.All.Where(rule => rule.IsError == isError).Select(Entry));

        var page = Repository.Read("docs/diagnostics.md");
        var introduction = page[..page.IndexOf("## Errors", StringComparison.Ordinal)];
        Assert.All(Rule.All, rule => Assert.True(rule.Cause.Length > 0 && rule.Cure.Length > 0, rule.Id));
        Repository.AssertIsCurrent("docs/diagnostics.md", $"{introduction}## Errors\n{Entries(true)}\n## Warnings\n{Entries(false)}");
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
        var keys = Enum.GetValues<Section>().SelectMany(MemberKeys.NamesOf).Concat(ModbusKeys.Names).Concat(Enum.GetValues<TemplateKind>().SelectMany(TemplateKeys.Of).Select(key => key.Name));

        Assert.All(keys, key => Assert.Contains($"`{key}`", page, StringComparison.Ordinal));
    }
}
