namespace PointMap.Compiler.CSharp;

/// <summary>How loosely a C# expression binds.</summary>
internal enum Rank
{
    Primary,

    /// <summary><c>a?.b</c> binds as tightly, but a member that follows it would join its chain.</summary>
    ConditionalAccess,
    Unary,
    Multiplicative,
    Additive,
    Shift,
    Relational,
    Equality,
    Bitwise,
    And,
    Or,
    Loose,
}
