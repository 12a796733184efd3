using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using PointMap.Compiler;
using PointMap.Generators;

namespace PointMap.Tests.Generators;

public sealed class IncrementalTests
{
    private static readonly CSharpCompilation Empty = CSharpCompilation.Create("User", references: Support.Project.References);

    private readonly Dictionary<string, InMemoryText> _files = new InMemoryText[]
    {
        new("Meter.model.yaml", "points:\n  W: { type: float64 }"),
        new("Acme.device.yaml", "implements: Meter\nsource: acme"),
        new("Acme.points.csv", "name,table,address,type\nW,input,0,int16"),
        new("Site.device.yaml", "points:\n  W: { spel: \"latest('acme').W\" }"),
        new("Lone.device.yaml", "points:\n  A: { type: bool }"),
    }.ToDictionary(file => file.Path);

    private readonly GeneratorDriver _driver;

    public IncrementalTests() => _driver = CSharpGeneratorDriver
        .Create([new DeviceGenerator().AsSourceGenerator()], _files.Values, driverOptions: new(IncrementalGeneratorOutputKind.None, trackIncrementalGeneratorSteps: true))
        .RunGenerators(Empty);

    [Fact]
    public void Editing_csharp_reruns_no_template_work()
    {
        var steps = _driver.RunGenerators(Empty.AddSyntaxTrees(CSharpSyntaxTree.ParseText("class Edited;"))).GetRunResult().Results[0].TrackedSteps;

        foreach (var step in new[] { DeviceGenerator.ReadStep, DeviceGenerator.LinkStep, DeviceGenerator.CompileStep })
            Assert.Equal([IncrementalStepRunReason.Cached], steps[step].SelectMany(run => run.Outputs).Select(output => output.Reason).Distinct());
    }

    [Theory]
    [InlineData("Lone.device.yaml", "Lone")]
    [InlineData("Site.device.yaml", "Site")]
    [InlineData("Acme.points.csv", "Acme Site")]
    [InlineData("Meter.model.yaml", "Acme IMeter Site")]
    public void Editing_a_template_redoes_only_it_and_those_that_depend_on_it(string path, string redone)
    {
        var steps = _driver.ReplaceAdditionalText(_files[path], new InMemoryText(path, _files[path].Text + "\n")).RunGenerators(Empty).GetRunResult().Results[0].TrackedSteps;
        IEnumerable<object> Rerun(string step) => steps[step].SelectMany(run => run.Outputs).Where(output => output.Reason != IncrementalStepRunReason.Cached).Select(output => output.Value);

        Assert.Single(Rerun(DeviceGenerator.ReadStep));
        Assert.Equal(redone, string.Join(" ", Rerun(DeviceGenerator.CompileStep).Cast<CompilationResult>().Select(result => result.Sources[0].HintName.Split('.')[0]).Order()));
    }
}
