using System.ComponentModel;

#if COMPILER
namespace PointMap.Compiler;
#else
namespace PointMap.Runtime;
#endif

/// <summary>Which parts a date or time has.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum MomentKind : byte
{
    Date,
    Time,
    DateTime,
    Zoned,
    Instant,
}
