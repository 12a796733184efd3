using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;

namespace PointMap.Benchmarks;

/// <summary>
/// Prints each benchmark of a run beside its baseline: the ratio of their times, and what each allocates.
/// The round with the median ratio counts, so that one in which other load hit only one of the two does not.
/// </summary>
internal static class Ratios
{
    /// <summary>The category of the benchmarks that take too long for more than one round.</summary>
    public const string Slow = "Slow";

    public static void Print(IReadOnlyList<Summary> summaries)
    {
        var pairs =
            from summary in summaries
            from report in summary.Reports
            let baseline = summary.GetBaseline(summary.GetLogicalGroupKey(report.BenchmarkCase))
            where baseline is not null && baseline != report.BenchmarkCase && report.ResultStatistics is not null && summary[baseline]?.ResultStatistics is not null
            select new Pair(report, summary[baseline]!);
        Console.WriteLine($"\n{"Benchmark",-52} {"Beside",-16} {"Time",18} {"Ratio",7} {"Over the rounds",17} {"Bytes",12} {"Its bytes",12}");
        foreach (var rounds in pairs.GroupBy(pair => NameOf(pair.Report.BenchmarkCase)))
        {
            var sorted = rounds.OrderBy(pair => pair.Ratio).ToList();
            var (middle, spread) = (sorted[sorted.Count / 2], FormattableString.Invariant($"{sorted[0].Ratio:F2} to {sorted[^1].Ratio:F2}"));
            Console.WriteLine(FormattableString.Invariant(
                $"{rounds.Key,-52} {middle.Peer.BenchmarkCase.Descriptor.WorkloadMethod.Name,-16} {middle.Time,15:N1} ns {middle.Ratio,7:F2} {spread,17} {Bytes(middle.Report),12:N0} {Bytes(middle.Peer),12:N0}"));
        }
    }

    private static string NameOf(BenchmarkCase benchmark) =>
        $"{benchmark.Descriptor.Type.Name.Replace("Benchmarks", "", StringComparison.Ordinal)}.{benchmark.Descriptor.WorkloadMethod.Name} {benchmark.Parameters.DisplayInfo}";

    private static long? Bytes(BenchmarkReport report) => report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase);

    private sealed record Pair(BenchmarkReport Report, BenchmarkReport Peer)
    {
        public double Time => Report.ResultStatistics!.Median;

        public double Ratio => Time / Peer.ResultStatistics!.Median;
    }
}
