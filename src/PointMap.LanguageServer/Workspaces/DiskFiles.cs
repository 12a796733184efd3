using PointMap.Compiler.Text;

namespace PointMap.LanguageServer.Workspaces;

/// <summary>Reads templates from the disk, and gives the same object again for as long as a file stays the same.</summary>
internal sealed class DiskFiles
{
    /// <summary>File systems keep coarse times, so a file this young may change again without its time showing it.</summary>
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(2);

    private readonly Dictionary<string, Entry> _entries = [];
    private readonly HashSet<string> _used = [];

    /// <summary>Null if there is no such file, or it has never been readable.</summary>
    public SourceFile? Read(string path)
    {
        _used.Add(path);
        var known = _entries.GetValueOrDefault(path);
        try
        {
            var info = new FileInfo(path);
            if (info.LinkTarget is not null)
                info = (FileInfo)info.ResolveLinkTarget(returnFinalTarget: true)!;
            if (!info.Exists)
                return null;
            if (known is { IsSettled: true } && known.Written == info.LastWriteTimeUtc && known.Length == info.Length)
                return known.File;

            var isSettled = (DateTime.UtcNow - info.LastWriteTimeUtc).Duration() > Tick;
            var read = SourceFile.Read(path);
            var file = read.Equals(known?.File) ? known.File : read;
            _entries[path] = new(file, info.LastWriteTimeUtc, info.Length, isSettled);
            return file;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // Another program may hold it while it saves. The next look tries again.
            return known?.File;
        }
    }

    /// <summary>Makes the next <see cref="Read"/> go to the disk, whatever the file's time and length are.</summary>
    public void Forget(string path) => _entries.Remove(path);

    /// <summary>Drops the files that were not read since the last call.</summary>
    public void DropUnused()
    {
        foreach (var path in _entries.Keys.Except(_used).ToList())
            _entries.Remove(path);
        _used.Clear();
    }

    private sealed record Entry(SourceFile File, DateTime Written, long Length, bool IsSettled);
}
