using System.ComponentModel;

namespace PointMap.Runtime;

/// <summary>Where an enum's name has several codes, the first stands for them all, since a C# enum has one number for a name.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Codes
{
    public static long? First(PointInfo point, long? code) => code is { } known ? First(point, known) : null;

    public static ulong? First(PointInfo point, ulong? code) => code is { } known ? unchecked((ulong)First(point, (long)known)) : null;

    internal static long First(PointInfo point, long code)
    {
        if (point.NameInRanges(code) is not { } name)
            return code;
        for (var i = 0; i < point.Enum?.Count; i++)
        {
            if (point.Enum[i].Name == name)
                return point.Enum[i].Code;
        }

        return code;
    }
}
