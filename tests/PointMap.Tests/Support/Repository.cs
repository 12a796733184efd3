using System.Reflection;

namespace PointMap.Tests.Support;

internal static class Repository
{
    private static readonly string Root = typeof(Repository).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == "RepositoryRoot").Value!;

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    public static string Read(string relative) => File.ReadAllText(PathOf(relative));

    /// <summary>Checks a file that is made from the source. With POINTMAP_UPDATE=1 it is written instead.</summary>
    public static void AssertIsCurrent(string relative, string expected)
    {
        if (Environment.GetEnvironmentVariable("POINTMAP_UPDATE") == "1")
            File.WriteAllText(PathOf(relative), expected);
        Assert.Equal(expected, Read(relative));
    }
}
