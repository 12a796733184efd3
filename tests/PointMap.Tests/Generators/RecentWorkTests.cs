using PointMap.Compiler;
using PointMap.Compiler.Linking;
using PointMap.Compiler.Text;
using PointMap.Generators;

namespace PointMap.Tests.Generators;

public sealed class RecentWorkTests
{
    private const string Model = "points:\n  W: { type: float64 }";
    private const string Device = "implements: Meter\npoints:\n  W: { input: 0, type: int16 }";

    private readonly RecentWork _work = new(capacity: 1_000_000);

    [Fact]
    public void The_next_build_and_the_analyzer_take_the_result_of_an_unchanged_template()
    {
        var first = Build();

        Assert.Same(first, Build());
        Assert.Same(first, Build(emitsSource: false));
    }

    [Fact]
    public void A_check_without_code_does_not_serve_a_build()
    {
        Assert.Empty(Build(emitsSource: false).Sources);
        Assert.Single(Build().Sources);
    }

    [Fact]
    public void A_change_of_the_template_of_its_model_or_of_the_namespace_is_seen()
    {
        var first = Build();
        Assert.Empty(first.Diagnostics);

        Assert.NotEqual(first.Sources, Build(device: Device.Replace("int16", "uint16", StringComparison.Ordinal)).Sources);
        Assert.Equal(first.Sources, Build().Sources);
        Assert.Contains(Build(model: Model + "\n  V: { type: float64 }").Diagnostics, found => found.IsError);
        Assert.Contains("namespace Other", Build(space: "Other").Sources[0].Text, StringComparison.Ordinal);
    }

    [Fact]
    public void Beyond_the_capacity_the_file_that_was_used_longest_ago_is_read_again()
    {
        var work = new RecentWork(capacity: 1_000);
        object Read(string name) => work.Read(new($"{name}.model.yaml", Model), default);
        var (a, b) = (Read("A"), Read("B"));

        Read("A");
        Read("C");

        Assert.Same(a, Read("A"));
        Assert.NotSame(b, Read("B"));
    }

    private CompilationResult Build(string model = Model, string device = Device, string space = "Site", bool emitsSource = true)
    {
        SourceFile[] files = [new("Meter.model.yaml", model), new("Acme.device.yaml", device)];
        var units = Linker.Link(files.Select(file => _work.Read(file, default)), space, TemplateCompiler.Open([], default));
        return _work.Compile(units.Single(unit => unit.Root.Name == "Acme"), emitsSource, default);
    }
}
