using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace PointMap.Generators;

internal static class RoslynExtensions
{
    public static string RootNamespace(this AnalyzerConfigOptionsProvider options) =>
        options.GlobalOptions.TryGetValue("build_property.RootNamespace", out var name) ? name : "";

    public static Diagnostic ToRoslyn(this Compiler.Diagnostics.Diagnostic diagnostic)
    {
        var span = diagnostic.Span;
        var start = span.File.Locate(span.Start);
        var end = span.File.Locate(span.End);
        var location = Location.Create(
            span.File.Path, new TextSpan(span.Start, span.Length), new(new(start.Line, start.Column), new(end.Line, end.Column)));
        return Diagnostic.Create(Descriptors.Of(diagnostic.Rule), location, diagnostic.Message);
    }
}
