using System.Globalization;
using Microsoft.Data.Sqlite;

namespace PointMap.History.Storage;

/// <summary>One connection, for one thread at a time. Every failure leaves it as a <see cref="HistoryException"/>.</summary>
internal sealed class Database : IDisposable
{
    private const int BadStatement = 1, Busy = 5, Corrupt = 11, Full = 13, NotADatabase = 26, SharedMemoryCannotGrow = 4874;

    private readonly SqliteConnection _connection;
    private readonly Dictionary<string, SqliteCommand> _commands = new(StringComparer.Ordinal);

    /// <param name="path">Null for a file that SQLite deletes by itself.</param>
    /// <param name="readOnly">Whether to only read.</param>
    public Database(string? path, bool readOnly)
    {
        Name = path ?? "the temporary store";
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = path ?? "",
            Mode = readOnly ? SqliteOpenMode.ReadOnly : SqliteOpenMode.ReadWriteCreate,
            Pooling = false,
        };
        _connection = new SqliteConnection(settings.ConnectionString);
        try
        {
            _connection.Open();
        }
        catch (SqliteException error)
        {
            _connection.Dispose();
            throw Translate(error);
        }
    }

    public string Name { get; }

    private bool IsInTransaction => SQLitePCL.raw.sqlite3_get_autocommit(_connection.Handle) == 0;

    public HistoryException Damaged(string detail, Exception? cause = null) => new(HistoryFault.Damaged, Name, detail, cause);

    public HistoryException DamagedEntries(string detail) => HistoryException.OfEntries(Name, detail);

    /// <returns>The number of rows changed.</returns>
    public int Execute(string sql, params object[] arguments)
    {
        try
        {
            return Prepare(sql, arguments).ExecuteNonQuery();
        }
        catch (SqliteException error)
        {
            throw Translate(error);
        }
    }

    /// <summary>Hands over rows until there are no more, or <paramref name="take"/> returns false.</summary>
    public void Each(string sql, Func<SqliteDataReader, bool> take, params object[] arguments)
    {
        try
        {
            using var reader = Prepare(sql, arguments).ExecuteReader();
            for (var goesOn = true; goesOn && reader.Read();)
                goesOn = take(reader);
        }
        catch (InvalidOperationException error)
        {
            throw Damaged("a column lacks its value", error);
        }
        catch (SqliteException error)
        {
            throw Translate(error);
        }
    }

    public List<T> List<T>(string sql, Func<SqliteDataReader, T> select, params object[] arguments)
    {
        List<T> items = [];
        Each(sql, row => Keep(select(row)), arguments);
        return items;

        bool Keep(T item)
        {
            items.Add(item);
            return true;
        }
    }

    public long? Number(string sql, params object[] arguments) =>
        List(sql, row => row.IsDBNull(0) ? (long?)null : row.GetInt64(0), arguments).FirstOrDefault();

    /// <summary>Reads a blob without making an array for it, and gives its length.</summary>
    public int ReadBlob(string table, string column, long rowId, ref byte[] buffer)
    {
        try
        {
            using var blob = new SqliteBlob(_connection, table, column, rowId, readOnly: true);
            var length = (int)blob.Length;
            if (buffer.Length < length)
                buffer = new byte[length + (length / 4)];
            blob.ReadExactly(buffer, 0, length);
            return length;
        }
        catch (SqliteException error)
        {
            throw Translate(error);
        }
    }

    /// <summary>Runs work that happens as a whole or not at all, and sees no other connection's changes.</summary>
    public T InTransaction<T>(bool writes, Func<T> work)
    {
        if (IsInTransaction)
            return work();
        Execute(writes ? "BEGIN IMMEDIATE" : "BEGIN");
        try
        {
            var result = work();
            Execute("COMMIT");
            return result;
        }
        finally
        {
            // After some errors SQLite has rolled back by itself.
            if (IsInTransaction)
                Execute("ROLLBACK");
        }
    }

    public void Dispose()
    {
        foreach (var command in _commands.Values)
            command.Dispose();
        _connection.Dispose();
    }

    private SqliteCommand Prepare(string sql, object[] arguments)
    {
        if (!_commands.TryGetValue(sql, out var command))
        {
            command = _commands[sql] = _connection.CreateCommand();
            command.CommandText = sql;
            for (var i = 1; i <= arguments.Length; i++)
                command.Parameters.Add(new SqliteParameter { ParameterName = string.Create(CultureInfo.InvariantCulture, $"?{i}") });
        }

        for (var i = 0; i < arguments.Length; i++)
            command.Parameters[i].Value = arguments[i];
        return command;
    }

    private HistoryException Translate(SqliteException error)
    {
        var fault = error.SqliteErrorCode switch
        {
            Full => HistoryFault.DiskFull,
            _ when error.SqliteExtendedErrorCode == SharedMemoryCannotGrow => HistoryFault.DiskFull,

            // The statements are fixed, so one is bad only if a table or a column is missing.
            Corrupt or NotADatabase or BadStatement => HistoryFault.Damaged,
            Busy => HistoryFault.InUse,
            _ => HistoryFault.Inaccessible,
        };
        return new HistoryException(fault, Name, error.Message, error);
    }
}
