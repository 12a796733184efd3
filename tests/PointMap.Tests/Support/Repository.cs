using System.Reflection;

namespace PointMap.Tests.Support;

internal static class Repository
{
    private static readonly string Root = typeof(Repository).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == "RepositoryRoot").Value!;

    /// <summary>Files that are made from the source are written instead of compared.</summary>
    public static bool IsUpdating => Environment.GetEnvironmentVariable("POINTMAP_UPDATE") == "1";

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    public static string Read(string relative) => File.ReadAllText(PathOf(relative));

    /// <summary>Checks a file that is made from the source. With POINTMAP_UPDATE=1 it is written instead.</summary>
    public static void AssertIsCurrent(string relative, string expected)
    {
        if (IsUpdating)
            File.WriteAllText(PathOf(relative), expected);
        Assert.Equal(expected, Read(relative));
    }
}
