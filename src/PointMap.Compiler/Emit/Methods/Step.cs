using PointMap.Compiler.CSharp;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Emit;

/// <summary>The statements that give one point its value.</summary>
internal sealed record Step(string Comment, IReadOnlyList<Statement> Statements, SourceSpan? Origin, bool UsesScratch)
{
    public Statement Mapped => Statement.At(Origin, Statements);
}
