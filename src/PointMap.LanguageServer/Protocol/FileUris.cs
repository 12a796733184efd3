using System.Text.RegularExpressions;

namespace PointMap.LanguageServer.Protocol;

/// <summary>
/// Turns file URIs into paths and back. Editors differ in what they escape and in the case of drive letters, and some compare URIs
/// as text, so a path gets the spelling that the editor gave it, or gave the nearest folder above it.
/// </summary>
internal sealed partial class FileUris(bool isWindows)
{
    private readonly char _separator = isWindows ? '\\' : '/';
    private readonly Dictionary<string, string> _spellings = new(isWindows ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal);

    /// <summary>Null if the URI names no file of this system.</summary>
    public string? ToPath(string uri)
    {
        var parts = FileUri().Match(uri);
        var path = Uri.UnescapeDataString(parts.Groups["path"].Value).TrimEnd('/');
        if (!parts.Success || path.Contains('\0'))
            return null;

        var host = Uri.UnescapeDataString(parts.Groups["host"].Value);
        var isLocal = host.Length == 0 || host.Equals("localhost", StringComparison.OrdinalIgnoreCase);
        if (!isWindows)
            return isLocal ? Path.GetFullPath(path.Length > 0 ? path : "/") : null;

        // Some editors put the drive where the host belongs.
        if (host is [_, ':'])
            path = $"/{host}{path}";
        else if (!isLocal)
            return $@"\\{host}{path.Replace('/', '\\')}";
        if (path is not ['/', var drive, ':', .. var rest])
            return null;
        return $@"{char.ToUpperInvariant(drive)}:\{rest.TrimStart('/').Replace('/', '\\')}";
    }

    /// <summary>Notes how the editor spells a file or a folder, and each folder above it.</summary>
    public void Learn(string uri)
    {
        for (var prefix = uri.TrimEnd('/'); ToPath(prefix) is { } path; prefix = prefix[..prefix.LastIndexOf('/')])
        {
            if (prefix.EndsWith('/') || !prefix.Contains('/'))
                break;
            _spellings[path.TrimEnd(_separator)] = prefix;
        }
    }

    public string ToUri(string path)
    {
        for (var end = path.Length; end > 0; end = path.LastIndexOf(_separator, end - 1))
        {
            if (_spellings.TryGetValue(path[..end], out var known))
                return known + Escape(path[end..]);
        }

        if (!isWindows)
            return "file://" + Escape(path);
        return path is [_, ':', ..] ? $"file:///{path[..2]}{Escape(path[2..])}" : "file:" + Escape(path);
    }

    [GeneratedRegex(@"^file:(//(?<host>[^/]*))?(?<path>/.*)?\z", RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex FileUri();

    private string Escape(string path) => string.Join('/', path.Split(_separator).Select(Uri.EscapeDataString));
}
