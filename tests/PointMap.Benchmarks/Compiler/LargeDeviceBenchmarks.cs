using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;

namespace PointMap.Benchmarks.Compiler;

/// <summary>A device of 10,000 points beside one of 1,000: a whole poll's loading and evaluating, and the memory of an instance.</summary>
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
public class LargeDeviceBenchmarks
{
    private static readonly Lazy<DeviceInfo> Small = new(new LargeTemplate(1_000).Load), Large = new(new LargeTemplate(10_000).Load);

    private readonly byte[] _registers = new byte[20_000];
    private readonly Device _small = Small.Value.Create(), _large = Large.Value.Create();

    [GlobalSetup]
    public void FillRegisters() => new Random(1).NextBytes(_registers);

    [Benchmark(Baseline = true)]
    [BenchmarkCategory("Evaluate")]
    public void Evaluate1000() => Poll(_small);

    [Benchmark]
    [BenchmarkCategory("Evaluate")]
    public void Evaluate10000() => Poll(_large);

    [Benchmark(Baseline = true)]
    [BenchmarkCategory("Instance")]
    public Device Create1000() => _small.Info.Create();

    [Benchmark]
    [BenchmarkCategory("Instance")]
    public Device Create10000() => _large.Info.Create();

    private void Poll(Device device)
    {
        for (var i = 0; i < device.Info.ReadPlan.Count; i++)
        {
            var request = device.Info.ReadPlan[i];
            device.LoadRegisters(request.Table, request.Address, _registers.AsSpan(request.Address * 2, request.Count * 2));
        }

        device.Evaluate(DateTimeOffset.UnixEpoch);
    }
}
