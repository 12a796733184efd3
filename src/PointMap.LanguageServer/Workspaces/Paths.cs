namespace PointMap.LanguageServer.Workspaces;

/// <summary>How full paths relate to one another on this system.</summary>
internal static class Paths
{
    public static bool IgnoresCase { get; } = OperatingSystem.IsWindows() || OperatingSystem.IsMacOS();

    public static StringComparer Comparer { get; } = IgnoresCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;

    /// <summary>The folders that hold a file or a folder, the nearest first.</summary>
    public static IEnumerable<string> Above(string path)
    {
        for (var folder = Path.GetDirectoryName(path); folder is not null; folder = Path.GetDirectoryName(folder))
            yield return folder;
    }

    public static bool IsInside(string path, string folder) => Above(path).Contains(folder, Comparer);

    /// <summary>A root, the temporary folder, the user's home and what is above it hold unrelated files, and too many to search.</summary>
    public static bool IsTooWide(string folder)
    {
        var home = Path.TrimEndingDirectorySeparator(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile));
        var temporary = Path.TrimEndingDirectorySeparator(Path.GetTempPath());
        return Path.GetDirectoryName(folder) is null
            || Comparer.Equals(folder, temporary)
            || Comparer.Equals(folder, home)
            || IsInside(home, folder);
    }
}
