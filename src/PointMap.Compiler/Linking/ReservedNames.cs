namespace PointMap.Compiler.Linking;

/// <summary>
/// The names that a generated class cannot give to a point. Released programs depend on what points are called, so
/// this list can never grow: a new member of <c>Device</c> must take one of these names, or be an extension method.
/// </summary>
internal static class ReservedNames
{
    private static readonly string[] Generated =
        ["Definition", "Points", "Metrics", "LoadRegisters", "DecodeBlock", "RescaleBlock", "ComputePoints"];

    private static readonly string[] OfObject = "Equals Finalize GetHashCode GetType MemberwiseClone ReferenceEquals ToString".Split(' ');

    private static readonly HashSet<string> Members =
    [
        .. Generated,
        .. OfObject,
        .. ("AsDevice CloseWindows CurrentFrame Evaluate FailPoll FailRequest GetLength GetMetricText GetQuality GetValue HasSample Info "
            + "IsConnected LoadBits SetArray SetQuality SetValue SetValues SourceId Time TimeZone WindowClosed WriteJson").Split(' '),
    ];

    private static readonly string[] AccessorPrefixes = ["get_", "set_", "add_", "remove_"];

    public static bool IsReserved(string identifier) => Members.Contains(identifier) || IsAccessor(identifier);

    public static bool IsOfObject(string identifier) => OfObject.Contains(identifier);

    public static bool IsAccessor(string identifier) =>
        Array.Exists(AccessorPrefixes, prefix => identifier.StartsWith(prefix, StringComparison.Ordinal));

    /// <summary>A class cannot be named as one of its members is, nor hide the namespaces that its code needs.</summary>
    public static string ForClass(string identifier) =>
        Generated.Contains(identifier) || identifier is "PointMap" or "System" ? identifier + "Device" : identifier;
}
