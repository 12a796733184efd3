#if COMPILER
namespace PointMap.Compiler;
#else
namespace PointMap;
#endif

/// <summary>One of Modbus's four address spaces. Each value is the function code that reads it.</summary>
#pragma warning disable CA1008 // No function code is zero.
public enum RegisterTable
#pragma warning restore CA1008
{
    /// <summary>Writable bits.</summary>
    Coil = 1,

    /// <summary>Read-only bits.</summary>
    Discrete = 2,

    /// <summary>Writable registers.</summary>
    Holding = 3,

    /// <summary>Read-only registers.</summary>
    Input = 4,
}
