using Microsoft.Data.Sqlite;

namespace PointMap.History.Tests.Support;

internal sealed class TemporaryFolder : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("pointmap-");

    public string Path => _folder.FullName;

    public string File => System.IO.Path.Combine(Path, "history.db");

    public HistoryStore Open(HistoryOptions? options = null) => HistoryStore.Open(File, options ?? Manual);

    /// <summary>Changes the file behind the store's back.</summary>
    public void Execute(string sql)
    {
        using var connection = new SqliteConnection($"Data Source={File};Pooling=False");
        connection.Open();
        using var command = new SqliteCommand(sql, connection);
        command.ExecuteNonQuery();
    }

    public void Dispose() => _folder.Delete(recursive: true);
}
