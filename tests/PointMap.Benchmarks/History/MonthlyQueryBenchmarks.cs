using BenchmarkDotNet.Attributes;
using Microsoft.Data.Sqlite;
using PointMap.History;

namespace PointMap.Benchmarks.History;

/// <summary>Monthly means over a year, against SQLite's GROUP BY. The setup checks that both agree, and prints the files' sizes.</summary>
[BenchmarkCategory(Ratios.Slow)]
public class MonthlyQueryBenchmarks : IDisposable
{
    private readonly Logger[] _devices = [new()];
    private YearOfSamples _year = null!;
    private HistoryStore _store = null!;
    private SqliteConnection _table = null!;

    /// <summary>Readings with one decimal, or doubles whose every bit is random.</summary>
    [Params(1, null)]
    public int? Decimals { get; set; }

    [Params(1, 20)]
    public int Points { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        _year = new YearOfSamples(Decimals);
        (_store, _table) = (_year.WriteHistory(_devices), _year.WriteTable());
        var (history, table) = (new FileInfo(_year.HistoryPath).Length, new FileInfo(_year.TablePath).Length);
        Console.WriteLine(FormattableString.Invariant($"// History file: {history:N0} bytes; plain table: {table:N0} bytes; ratio {(double)history / table:F2}"));
        var (expected, actual) = (GroupBy(), History());
        if (expected.Count != actual.Count || expected.Zip(actual).Any(pair => Math.Abs(pair.First - pair.Second) > 1e-9))
            throw new InvalidOperationException("The history and the plain table give different means.");
    }

    [GlobalCleanup]
    public void Dispose()
    {
        _store.Dispose();
        _table.Dispose();
        _year.Dispose();
        GC.SuppressFinalize(this);
    }

    [Benchmark(Baseline = true)]
    public List<double> GroupBy()
    {
        var means = string.Join(", ", YearOfSamples.Names[..Points].Select(name => $"avg({name})"));
        using var command = new SqliteCommand($"SELECT strftime('%Y-%m', time, 'unixepoch'), {means} FROM samples GROUP BY 1", _table);
        using var rows = command.ExecuteReader();
        List<double> values = [];
        while (rows.Read())
            values.AddRange(Enumerable.Range(1, Points).Select(rows.GetDouble));
        return values;
    }

    [Benchmark]
    public List<double> History() => [.. _store.Query(YearOfSamples.Monthly(_devices, Points)).SelectMany(row => row.Values).Select(value => value.Real ?? 0)];
}
