using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;

namespace PointMap.Benchmarks;

/// <summary>
/// Prints each benchmark of a run beside its baseline: the ratio of their times, and what each allocates.
/// The fastest iteration of any round counts, since other load on the processor only ever adds time.
/// </summary>
internal static class Ratios
{
    /// <summary>The category of the benchmarks that take too long for more than one round.</summary>
    public const string Slow = "Slow";

    public static void Print(IReadOnlyList<Summary> summaries)
    {
        var rounds = summaries.SelectMany(summary => summary.Reports, (summary, report) => (Report: report, Baseline: summary.GetBaseline(summary.GetLogicalGroupKey(report.BenchmarkCase))));
        var best = rounds.Where(round => round.Report.ResultStatistics is not null).GroupBy(round => NameOf(round.Report.BenchmarkCase))
            .ToDictionary(same => same.Key, same => same.MinBy(round => round.Report.ResultStatistics!.Min));
        Console.WriteLine($"\n{"Benchmark",-52} {"Beside",-20} {"Time",15} {"Ratio",8} {"Bytes",13} {"Its bytes",13}");
        foreach (var (name, (report, baseline)) in best)
        {
            if (baseline is null || baseline == report.BenchmarkCase || !best.TryGetValue(NameOf(baseline), out var peer))
                continue;
            var time = report.ResultStatistics!.Min;
            Console.WriteLine(FormattableString.Invariant(
                $"{name,-52} {baseline.Descriptor.WorkloadMethod.Name,-20} {time,12:N1} ns {time / peer.Report.ResultStatistics!.Min,8:F2} {Bytes(report),13:N0} {Bytes(peer.Report),13:N0}"));
        }
    }

    private static string NameOf(BenchmarkCase benchmark) =>
        $"{benchmark.Descriptor.Type.Name.Replace("Benchmarks", "", StringComparison.Ordinal)}.{benchmark.Descriptor.WorkloadMethod.Name} {benchmark.Parameters.DisplayInfo}";

    private static long? Bytes(BenchmarkReport report) => report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase);
}
