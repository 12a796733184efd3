using BenchmarkDotNet.Attributes;
using PointMap.History;

namespace PointMap.Benchmarks.History;

/// <summary>The monthly means of ten devices in one file, against those of one device in a file of its own.</summary>
[BenchmarkCategory(Ratios.Slow)]
public class TenDeviceQueryBenchmarks : IDisposable
{
    private Logger[] _devices = [];
    private YearOfSamples _year = null!;
    private HistoryStore _store = null!;

    [GlobalSetup(Target = nameof(OneDevice))]
    public void SetupOne() => Setup(devices: 1);

    [GlobalSetup(Targets = [nameof(TenDevices), nameof(TenDevicesCombined)])]
    public void SetupTen() => Setup(devices: 10);

    [GlobalCleanup]
    public void Dispose()
    {
        _store.Dispose();
        _year.Dispose();
        GC.SuppressFinalize(this);
    }

    [Benchmark(Baseline = true)]
    public int OneDevice() => Query(combine: false);

    [Benchmark]
    public int TenDevices() => Query(combine: false);

    [Benchmark]
    public int TenDevicesCombined() => Query(combine: true);

    private void Setup(int devices)
    {
        _devices = [.. Enumerable.Range(0, devices).Select(n => new Logger { SourceId = $"logger/{n}" })];
        _year = new YearOfSamples(decimals: 1);
        _store = _year.WriteHistory(_devices);
    }

    private int Query(bool combine) => _store.Query(YearOfSamples.Monthly(_devices, points: 20) with { Combine = combine }).Count;
}
