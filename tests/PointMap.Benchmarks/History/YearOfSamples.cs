using Microsoft.Data.Sqlite;
using PointMap.History;

namespace PointMap.Benchmarks.History;

/// <summary>A year of one-minute samples of 20 points, in a history file or in a plain table.</summary>
internal sealed class YearOfSamples(int? decimals) : IDisposable
{
    private const int Minutes = 365 * 24 * 60;

    private static readonly DateTimeOffset Start = new(2025, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("pointmap-");

    public static string[] Names { get; } = [.. Logger.Definition.Points.Select(point => point.Name)];

    public string HistoryPath => Path.Combine(_folder.FullName, "history.db");

    public string TablePath => Path.Combine(_folder.FullName, "table.db");

    public static HistoryQuery Monthly(IEnumerable<Logger> devices, int points) => new()
    {
        Devices = [.. devices],
        Metrics = Names[..points],
        TimeGroup = TimeGroup.Month,
        From = Start.DateTime,
        To = Start.AddMinutes(Minutes - 1).DateTime,
    };

    /// <summary>The devices take turns, as they do on a gateway, and the store is flushed for every 1,000 minutes.</summary>
    public HistoryStore WriteHistory(Logger[] devices)
    {
        using (var store = HistoryStore.Open(HistoryPath, new() { FlushInterval = Timeout.InfiniteTimeSpan }))
        {
            foreach (var (minute, values) in Samples())
            {
                foreach (var device in devices)
                {
                    for (var i = 0; i < values.Length; i++)
                        device.SetValue(Logger.Definition.Points[i], values[i]);
                    device.Evaluate(Start.AddMinutes(minute));
                    store.Append(device);
                }

                if (minute % 1000 == 0)
                    store.Flush();
            }
        }

        return HistoryStore.Open(HistoryPath, new() { ReadOnly = true });
    }

    /// <summary>The smallest and quickest plain table: the time is the row ID, and there is no source column or index.</summary>
    public SqliteConnection WriteTable()
    {
        var connection = new SqliteConnection($"Data Source={TablePath};Pooling=False");
        connection.Open();
        using (var create = new SqliteCommand($"CREATE TABLE samples (time INTEGER PRIMARY KEY, {string.Join(", ", Names.Select(name => name + " REAL"))})", connection))
            create.ExecuteNonQuery();

        using var transaction = connection.BeginTransaction();
        using var insert = new SqliteCommand($"INSERT INTO samples VALUES ($time, ${string.Join(", $", Names)})", connection, transaction);
        insert.Parameters.AddRange(Names.Append("time").Select(name => new SqliteParameter("$" + name, 0)));
        foreach (var (minute, values) in Samples())
        {
            for (var i = 0; i < values.Length; i++)
                insert.Parameters[i].Value = values[i];
            insert.Parameters[values.Length].Value = Start.AddMinutes(minute).ToUnixTimeSeconds();
            insert.ExecuteNonQuery();
        }

        transaction.Commit();
        return connection;
    }

    public void Dispose() => _folder.Delete(recursive: true);

    /// <summary>Independent values from 0 to 1,000, so that nothing is gained from one sample being like the last.</summary>
    private IEnumerable<(int Minute, double[] Values)> Samples()
    {
        var (random, values) = (new Random(1), new double[Names.Length]);
        for (var minute = 0; minute < Minutes; minute++)
        {
            for (var i = 0; i < values.Length; i++)
                values[i] = decimals is { } places ? Math.Round(random.NextDouble() * 1000, places) : random.NextDouble() * 1000;
            yield return (minute, values);
        }
    }
}
