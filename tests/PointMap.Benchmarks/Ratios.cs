using BenchmarkDotNet.Reports;

namespace PointMap.Benchmarks;

/// <summary>
/// Prints each benchmark of a run beside its baseline: the ratio of their times, and what each allocates.
/// The fastest iteration counts, since other load on the processor only ever adds time.
/// </summary>
internal static class Ratios
{
    public static void Print(IEnumerable<Summary> summaries)
    {
        Console.WriteLine($"\n{"Benchmark",-52} {"Beside",-20} {"Time",13} {"Ratio",8} {"Bytes",13} {"Its bytes",13}");
        foreach (var summary in summaries)
        {
            foreach (var report in summary.Reports.Where(report => report.ResultStatistics is not null))
            {
                var benchmark = report.BenchmarkCase;
                var baseline = summary.GetBaseline(summary.GetLogicalGroupKey(benchmark));
                if (baseline is null || baseline == benchmark || summary[baseline] is not { ResultStatistics: { } peer } peerReport)
                    continue;
                var name = $"{benchmark.Descriptor.Type.Name.Replace("Benchmarks", "", StringComparison.Ordinal)}.{benchmark.Descriptor.WorkloadMethod.Name} {benchmark.Parameters.DisplayInfo}";
                var time = report.ResultStatistics!.Min;
                Console.WriteLine(FormattableString.Invariant(
                    $"{name,-52} {baseline.Descriptor.WorkloadMethod.Name,-20} {time,10:N0} ns {time / peer.Min,8:F2} {Bytes(report),13:N0} {Bytes(peerReport),13:N0}"));
            }
        }
    }

    private static long? Bytes(BenchmarkReport report) => report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase);
}
