namespace PointMap.Compiler.Templates;

/// <summary>The parts of a template that hold members.</summary>
[Flags]
internal enum Section
{
    Attributes = 1,
    Points = 2,
    Metrics = 4,
}
