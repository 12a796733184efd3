using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using PointMap.Generators;

namespace PointMap.Docs.Tests;

public sealed partial class PageTests
{
    private const string ImplicitUsings = """
        global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq;
        global using System.Net.Http; global using System.Threading; global using System.Threading.Tasks;
        """;

    private static readonly MetadataReference[] References =
        [.. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator).Select(path => MetadataReference.CreateFromFile(path))];

    public static TheoryData<string> Pages => ["README.md", .. Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(path => $"docs/{Path.GetFileName(path)}")];

    [Theory]
    [MemberData(nameof(Pages))]
    public async Task A_pages_templates_and_snippets_compile_without_a_warning(string page)
    {
        var text = Repository.Read(page);
        var compilation = Generate(TemplatesOf(text), out var options, out var errors);
        var warnings = await compilation.WithAnalyzers([new TemplateAnalyzer()], options).GetAnalyzerDiagnosticsAsync();

        Assert.Empty(errors.Concat(warnings).Select(diagnostic => diagnostic.ToString()));
        foreach (var snippet in Blocks(text, "csharp"))
        {
            var messages = compilation.AddSyntaxTrees(CSharpSyntaxTree.ParseText(snippet)).GetDiagnostics().Where(message => message.Severity >= DiagnosticSeverity.Warning);
            Assert.True(!messages.Any(), $"{string.Join("\n", messages)}\n{snippet}");
        }
    }

    [Fact]
    public void The_readmes_compiler_error_is_the_real_one()
    {
        var readme = Repository.Read("README.md");

        Generate(TemplatesOf(readme.Replace("rule: Power *", "rule: Powr *", StringComparison.Ordinal)), out _, out var errors);

        Assert.Contains(Assert.Single(errors).ToString(), readme, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void A_pages_links_lead_to_files_and_headings_that_exist(string page) => Assert.All(Link().Matches(Repository.Read(page)), link =>
    {
        var target = Repository.PathOf(link.Groups[1].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value));
        Assert.True(Path.Exists(target), link.Value);
        if (link.Groups[2].Success)
            Assert.Contains(link.Groups[2].Value, File.ReadLines(target).Where(line => line.StartsWith('#')).Select(AnchorOf));
    });

    private static string AnchorOf(string heading) =>
        string.Concat(heading.TrimStart('#', ' ').Where(c => char.IsLetterOrDigit(c) || c is ' ' or '-').Select(c => c == ' ' ? '-' : char.ToLowerInvariant(c)));

    private static IEnumerable<string> Blocks(string page, string language) => Fence().Matches(page).Where(block => block.Groups[1].Value == language).Select(block => block.Groups[2].Value);

    /// <summary>The page's own templates, which start with their file's name, and the shared ones that they do not replace.</summary>
    private static AdditionalText[] TemplatesOf(string page)
    {
        var own = Blocks(page, "yaml").Where(yaml => yaml.StartsWith("# ", StringComparison.Ordinal)).Select(yaml => new InMemoryText(yaml[2..yaml.IndexOf('\n')], yaml));
        var shared = Directory.GetFiles(Repository.PathOf("tests/PointMap.Docs.Tests/Templates")).Select(path => new InMemoryText(Path.GetFileName(path), File.ReadAllText(path)));
        return [.. own.Concat(shared).DistinctBy(file => file.Path)];
    }

    private static Compilation Generate(AdditionalText[] templates, out AnalyzerOptions options, out IEnumerable<Diagnostic> errors)
    {
        var empty = CSharpCompilation.Create("Page", [CSharpSyntaxTree.ParseText(ImplicitUsings)], References, new(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable));
        CSharpGeneratorDriver.Create([new DeviceGenerator().AsSourceGenerator()], templates).RunGeneratorsAndUpdateCompilation(empty, out var compilation, out var reported);
        (options, errors) = (new([.. templates]), reported);
        return compilation;
    }

    [GeneratedRegex(@"^```(\w+)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"\]\((?!https?:)([^)#\s]*)(?:#([^)\s]+))?\)")]
    private static partial Regex Link();
}
