namespace PointMap.History.Storage;

/// <summary>An open file that is known to be a history of a format that this release reads.</summary>
internal sealed class HistoryFile : IDisposable
{
    private readonly string? _path;
    private readonly FileStream? _writerLock;

    private HistoryFile(string? path, Database database, FileStream? writerLock) =>
        (_path, Database, _writerLock) = (path, database, writerLock);

    public Database Database { get; }

    public bool IsTemporary => _path is null;

    public static HistoryFile Open(string? path, HistoryOptions options)
    {
        path = path is null ? null : Resolve(path);
        if (options.ReadOnly && !File.Exists(path))
            throw new HistoryException(HistoryFault.Inaccessible, path!, "there is no such file");
        var writerLock = path is null || options.ReadOnly ? null : Lock(path);
        Database? database = null;
        try
        {
            // Closing a connection that may write would fold the write-ahead log into a file that is then refused.
            var isNew = path is null || new FileInfo(path) is not { Exists: true, Length: > 0 };
            if (!isNew && !options.ReadOnly && File.Exists(path + "-wal"))
            {
                using var probe = new Database(path, readOnly: true);
                isNew = IsBlank(probe, options.CheckOnOpen);
                options = options with { CheckOnOpen = false };
            }

            database = new Database(path, options.ReadOnly);
            isNew = isNew || IsBlank(database, options is { CheckOnOpen: true, ReadOnly: false });
            if (!options.ReadOnly)
                PrepareToWrite(database, isNew, isTemporary: path is null);
            else if (isNew)
                throw new HistoryException(HistoryFault.Inaccessible, path!, "it is empty");
            return new HistoryFile(path, database, writerLock);
        }
        catch
        {
            database?.Dispose();
            writerLock?.Dispose();
            throw;
        }
    }

    public Database OpenReader() => new(_path, readOnly: true);

    public void Dispose()
    {
        Database.Dispose();
        _writerLock?.Dispose();
    }

    /// <summary>SQLite keeps its files beside a link's target, and the lock must be the same under every name.</summary>
    private static string Resolve(string path)
    {
        try
        {
            return new FileInfo(path).LinkTarget is null ? path : File.ResolveLinkTarget(path, returnFinalTarget: true)!.FullName;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new HistoryException(HistoryFault.Inaccessible, path, error.Message, error);
        }
    }

    /// <summary>Positions are given out before they are written, so there can be only one writer. The lock ends with its process.</summary>
    private static FileStream Lock(string path)
    {
        var lockPath = path + "-lock";
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path) ?? path);
            return new FileStream(
                lockPath, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The codes are those of Linux, macOS and Windows.
            var fault = error.HResult switch
            {
                11 or 35 or unchecked((int)0x80070020) => HistoryFault.InUse,
                28 or unchecked((int)0x80070070) => HistoryFault.DiskFull,
                _ => HistoryFault.Inaccessible,
            };
            throw new HistoryException(fault, path, error.Message, error);
        }
    }

    /// <summary>Throws unless the file is a sound history, or holds nothing at all.</summary>
    private static bool IsBlank(Database database, bool checkStructure)
    {
        var application = database.Number("PRAGMA application_id");
        var format = database.Number("PRAGMA user_version");
        if (application == 0
            && format == 0
            && database.Number("SELECT count(*) FROM sqlite_master") == 0
            && database.Number("PRAGMA page_count") > 0)
            return true;
        if (application != Schema.ApplicationId || format < 1)
            throw database.Damaged("it holds something else");
        if (format > Schema.Format)
            throw new HistoryException(
                HistoryFault.NewerFormat, database.Name, $"it has format {format}, and this release reads up to {Schema.Format}");
        if (checkStructure && database.List("PRAGMA integrity_check(1)", row => row.GetString(0)) is [not "ok" and var finding, ..])
            throw database.Damaged(finding.ReplaceLineEndings(" "));
        return false;
    }

    private static void PrepareToWrite(Database database, bool isNew, bool isTemporary)
    {
        if (isNew)
            database.Execute("PRAGMA auto_vacuum = INCREMENTAL");
        if (!isTemporary)
        {
            database.Execute("PRAGMA journal_mode = WAL");
            database.Execute("PRAGMA synchronous = FULL");
            database.Execute("PRAGMA journal_size_limit = 4194304");
        }

        if (isNew)
            database.InTransaction(writes: true, () => Schema.Statements.Sum(statement => database.Execute(statement)));
    }
}
