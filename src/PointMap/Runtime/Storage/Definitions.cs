using System.ComponentModel;

namespace PointMap.Runtime;

/// <summary>For the generated definitions of large devices, whose lists come in parts.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Definitions
{
    public static T[] Join<T>(params T[][] parts) => [.. parts.SelectMany(part => part)];
}
