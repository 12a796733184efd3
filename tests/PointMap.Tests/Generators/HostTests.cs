using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Testing;
using PointMap.Generators;

namespace PointMap.Tests.Generators;

/// <summary>The generator and the analyzer inside Roslyn.</summary>
public sealed class HostTests
{
    private const string Overlapping = "points:\n  A: { holding: 0, type: int32 }\n  B: { holding: {|PMAP101:1|}, type: int16 }\n";

    /// <summary>Names no package, so that nothing is downloaded: the references are those of this process.</summary>
    private static readonly ReferenceAssemblies None = new("net10.0");

    [Fact]
    public Task The_generator_makes_a_class_that_user_code_compiles_against() =>
        Generate("class User { double? Read() => new Meter().Power; }", ("Meter.device.yaml", "points:\n  Power: { holding: 0, type: int16, scale: 0.1 }"), ("notes.yaml", "not: [a template"));

    [Fact]
    public Task The_generator_reports_an_error_at_its_token_without_a_cascade_in_user_code() =>
        Generate("class User { double? Read() => new Meter().Load; }", ("Meter.device.yaml", "points:\n  Power: { type: float64 }\n  Load: { rule: 2 * {|PMAP009:Powr|} }"));

    [Fact]
    public Task The_generator_reports_warnings_only_when_an_error_keeps_the_analyzer_from_running() => Task.WhenAll(
        Generate("", ("A.device.yaml", Overlapping), ("B.device.yaml", "{|PMAP003:pionts|}:")),
        Generate("", ("A.device.yaml", Overlapping.Replace("{|PMAP101:1|}", "1", StringComparison.Ordinal))));

    [Theory]
    [InlineData("namespace Acme.Meter { }", "'Acme.Meter' is a namespace")]
    [InlineData("class Acme { }", "'Acme' is a type")]
    public void The_generator_reports_a_name_that_the_users_code_has_taken(string code, string message)
    {
        var template = new InMemoryText("Meter.device.yaml", "namespace: Acme\npoints:\n  A: { type: bool }");
        var driver = CSharpGeneratorDriver.Create([new DeviceGenerator().AsSourceGenerator()], [template]);

        var result = driver.RunGenerators(CSharpCompilation.Create("App", [CSharpSyntaxTree.ParseText(code)])).GetRunResult();

        Assert.StartsWith($"Meter.device.yaml(1,1): error PMAP006: {message}", Assert.Single(result.Diagnostics).ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public Task The_analyzer_reports_a_warning_at_its_token() => Analyze(("A.device.yaml", Overlapping), ("B.points.csv", "name,table,address\n{|PMAP114:C|},input,1"));

    [Fact]
    public Task The_analyzer_obeys_nowarn() => Analyze(("A.device.yaml", "nowarn: PMAP101\n" + Overlapping.Replace("{|PMAP101:1|}", "1", StringComparison.Ordinal)));

    [Fact]
    public Task The_analyzer_leaves_everything_to_the_generator_when_there_is_an_error() =>
        Analyze(("A.device.yaml", Overlapping.Replace("{|PMAP101:1|}", "1", StringComparison.Ordinal)), ("B.device.yaml", "pionts:"));

    [Fact]
    public void Warnings_can_be_silenced_by_the_build_and_errors_cannot() => Assert.All(
        Descriptors.All, rule => Assert.Equal(rule.DefaultSeverity == DiagnosticSeverity.Error, rule.CustomTags.Contains(WellKnownDiagnosticTags.NotConfigurable)));

    private static Task Generate(string code, params (string, string)[] files) =>
        Run(new CSharpSourceGeneratorTest<DeviceGenerator, DefaultVerifier> { TestBehaviors = TestBehaviors.SkipGeneratedSourcesCheck | TestBehaviors.SkipSuppressionCheck }, code, files);

    private static Task Analyze(params (string, string)[] files) =>
        Run(new CSharpAnalyzerTest<TemplateAnalyzer, DefaultVerifier> { TestBehaviors = TestBehaviors.SkipSuppressionCheck }, "", files);

    private static Task Run(AnalyzerTest<DefaultVerifier> test, string code, (string, string)[] files)
    {
        (test.ReferenceAssemblies, test.TestCode) = (None, code);
        test.TestState.AdditionalReferences.AddRange(Support.Project.References);
        foreach (var file in files)
            test.TestState.AdditionalFiles.Add(file);
        return test.RunAsync();
    }
}
