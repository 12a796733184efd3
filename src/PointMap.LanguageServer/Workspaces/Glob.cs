using System.IO.Enumeration;

namespace PointMap.LanguageServer.Workspaces;

/// <summary>A path of an MSBuild item, which may hold <c>?</c>, <c>*</c> and <c>**</c>.</summary>
internal sealed class Glob
{
    private const string AnyFolders = "**";

    /// <summary>The folder before the first wildcard.</summary>
    private readonly string _folder;
    private readonly string[] _segments;

    public Glob(string projectFolder, string pattern)
    {
        var segments = pattern.Replace('\\', '/').Split('/');
        var plainCount = segments[..^1].TakeWhile(segment => !segment.AsSpan().ContainsAny('*', '?')).Count();
        var plain = string.Concat(segments[..plainCount].Select(segment => segment + '/'));
        _folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(Path.Combine(projectFolder, plain)));
        _segments = [.. segments[plainCount..].Where(segment => segment.Length > 0)];
    }

    public bool Matches(string path) =>
        Paths.IsInside(path, _folder) && Matches(_segments, Path.GetRelativePath(_folder, path).Split(Path.DirectorySeparatorChar));

    public IEnumerable<string> FindTemplates()
    {
        var isDeep = (_segments.Length > 1 || _segments.Contains(AnyFolders)) && !Paths.IsTooWide(_folder);
        var folders = isDeep ? FolderSearch.FoldersFrom(_folder) : [_folder];
        return folders.SelectMany(FolderSearch.TemplatesIn).Where(Matches);
    }

    private static bool Matches(ReadOnlySpan<string> segments, ReadOnlySpan<string> names)
    {
        if (segments.IsEmpty || names.IsEmpty)
            return segments.IsEmpty && names.IsEmpty;
        if (segments[0] == AnyFolders)
            return segments.Length == 1 || Matches(segments[1..], names) || Matches(segments, names[1..]);
        return FileSystemName.MatchesSimpleExpression(segments[0], names[0], Paths.IgnoresCase) && Matches(segments[1..], names[1..]);
    }
}
