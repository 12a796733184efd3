using Microsoft.CodeAnalysis;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Linking;
using PointMap.Compiler.Text;
using Diagnostic = PointMap.Compiler.Diagnostics.Diagnostic;

namespace PointMap.Generators;

/// <summary>
/// Finds a generated type that is named as a namespace of the user's C#, or the reverse. C# would report it in generated code.
/// </summary>
internal static class NameClashes
{
    public static ValueArray<Diagnostic> Find(IEnumerable<LinkedUnit> units, Compilation compilation)
    {
        var found = new DiagnosticBag();
        foreach (var template in units.Where(unit => !unit.IsDuplicate).Select(unit => unit.Root))
        {
            if (FindClash(template.FullTypeName.Split('.'), compilation.Assembly.GlobalNamespace) is { } clash)
                found.Report(
                    template.Main.Name.Span,
                    Messages.ClashesWithCSharp(clash.ToDisplayString(), (clash.IsNamespace ? "namespace" : "type"), template.FullTypeName));
        }

        return new(found);
    }

    private static INamespaceOrTypeSymbol? FindClash(string[] path, INamespaceSymbol global)
    {
        var scope = global;
        foreach (var name in path.Take(path.Length - 1))
        {
            if (scope.GetTypeMembers(name, arity: 0).FirstOrDefault(type => !type.IsFileLocal) is { } rival)
                return rival;
            if (NamespaceIn(scope, name) is not { } inner)
                return null;
            scope = inner;
        }

        return NamespaceIn(scope, path[path.Length - 1]);
    }

    private static INamespaceSymbol? NamespaceIn(INamespaceSymbol scope, string name) =>
        scope.GetMembers(name).OfType<INamespaceSymbol>().FirstOrDefault();
}
