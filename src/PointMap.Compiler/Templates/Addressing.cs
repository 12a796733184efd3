namespace PointMap.Compiler.Templates;

/// <summary>How a template counts its addresses.</summary>
internal enum Addressing
{
    Zero,
    One,
    Modicon,
}
