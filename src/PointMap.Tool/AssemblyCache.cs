using System.Security.Cryptography;
using System.Text;

namespace PointMap.Tool;

/// <summary>
/// Keeps compiled code between runs, because starting the C# compiler is most of a run's time.
/// It only saves time: a file that is missing, damaged or cannot be written changes no result.
/// </summary>
internal sealed class AssemblyCache(string folder)
{
    public const int MostFiles = 64;

    private const string Extension = ".compiled";

    /// <summary>
    /// The cache that <c>POINTMAP_CACHE</c> names, or else the user's own. Null if it is <c>off</c>, or the user has no home.
    /// </summary>
    public static AssemblyCache? OfUser() => Environment.GetEnvironmentVariable("POINTMAP_CACHE") switch
    {
        "off" => null,
        { Length: > 0 } named => new(named),
        _ =>
            Environment.GetFolderPath(
                Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify) is { Length: > 0 } home
            ? new(Path.Combine(home, "pointmap", "cache"))
            : null,
    };

    /// <param name="inputs">All that the result depends on.</param>
    /// <param name="compile">Makes the result if it is not kept.</param>
    public byte[] GetOrAdd(IEnumerable<string> inputs, Func<byte[]> compile)
    {
        var key = SHA256.HashData([.. inputs.SelectMany(input => SHA256.HashData(Encoding.UTF8.GetBytes(input)))]);
        var path = Path.Combine(folder, Convert.ToHexString(key) + Extension);
        var image = Attempt(() => Read(path));
        if (image is null)
        {
            image = compile();
            Attempt(() => Write(path, image));
        }

        return image;
    }

    /// <summary>A file opens with the hash of the rest, which shows one that another run is still writing, too.</summary>
    private static byte[]? Read(string path) =>
        File.Exists(path) && File.ReadAllBytes(path) is { Length: > SHA256.HashSizeInBytes } stored
            && stored[SHA256.HashSizeInBytes..] is var image && stored.AsSpan().StartsWith(SHA256.HashData(image))
            ? image
            : null;

    private static byte[]? Attempt(Func<byte[]?> access)
    {
        try
        {
            return access();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private byte[] Write(string path, byte[] image)
    {
        // The files are code that later runs load, so other users must not write here.
        var directory = OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(folder)
            : Directory.CreateDirectory(folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        foreach (var old in directory.GetFiles("*" + Extension).OrderByDescending(file => file.LastWriteTimeUtc).Skip(MostFiles - 1))
            old.Delete();
        File.WriteAllBytes(path, [.. SHA256.HashData(image), .. image]);
        return image;
    }
}
