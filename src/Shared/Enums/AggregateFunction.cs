using System.ComponentModel;

#if COMPILER
namespace PointMap.Compiler;
#else
namespace PointMap.Runtime;
#endif

/// <summary>What an aggregate makes of the rows of a period.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum AggregateFunction
{
    Count,
    Sum,
    Avg,
    StDev,
    Min,
    Max,
    First,
    Last,
    Earliest,
    Latest,
    Increase,
    StateTime,
    HeldAvg,
    LinearAvg,
    HeldStDev,
    HeldPopulationStDev,
}
