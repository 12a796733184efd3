using BenchmarkDotNet.Attributes;

namespace PointMap.Benchmarks.Compiler;

/// <summary>Generating a template beside compiling its output, and beside generating one of ten times the size.</summary>
public class GeneratorBenchmarks
{
    private readonly LargeTemplate _small = new(1_000), _large = new(10_000);
    private string _source = "";

    [GlobalSetup]
    public void Generate() => _source = _small.Generate();

    [Benchmark(Baseline = true)]
    public string Generate1000() => _small.Generate();

    [Benchmark]
    public string Generate10000() => _large.Generate();

    [Benchmark]
    public long CompileItsOutput() => LargeTemplate.CompileCSharp(_source).Length;
}
