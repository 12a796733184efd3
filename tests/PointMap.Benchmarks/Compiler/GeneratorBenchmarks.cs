using BenchmarkDotNet.Attributes;

namespace PointMap.Benchmarks.Compiler;

/// <summary>Generating a template beside compiling its output, and beside generating one of ten times the size.</summary>
public class GeneratorBenchmarks
{
    private readonly LargeTemplate _small = new(1_000), _large = new(10_000);
    private string _source = "";

    /// <summary>The compiler's many methods take more calls to be optimised than a round's warm-up makes.</summary>
    [GlobalSetup]
    public void WarmUp()
    {
        for (var run = 0; run < 40; run++)
            _source = _small.Generate();
    }

    [Benchmark(Baseline = true)]
    public string Generate1000() => _small.Generate();

    [Benchmark]
    public string Generate10000() => _large.Generate();

    [Benchmark]
    public long CompileItsOutput() => LargeTemplate.CompileCSharp(_source).Length;
}
