using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using PointMap.Compiler;

namespace PointMap.Tool.Templates;

/// <summary>Compiles generated code in memory and loads it, so that the tool runs just what a build would ship.</summary>
internal static class GeneratedAssembly
{
    /// <summary>The runtime that the tool itself runs on. An installed tool has no reference assemblies at hand.</summary>
    private static readonly Lazy<MetadataReference[]> References = new(() =>
    [
        MetadataReference.CreateFromFile(typeof(Device).Assembly.Location),
        MetadataReference.CreateFromFile(typeof(object).Assembly.Location),
        .. typeof(Device).Assembly.GetReferencedAssemblies().Select(name => MetadataReference.CreateFromFile(Assembly.Load(name).Location)),
    ]);

    /// <summary>The generated classes' full names and definitions.</summary>
    public static List<(string FullName, DeviceInfo Info)> Load(IEnumerable<GeneratedSource> sources)
    {
        var compilation = CSharpCompilation.Create(
            "PointMap.Generated",
            sources.Select(source => CSharpSyntaxTree.ParseText(source.Text, path: source.HintName)),
            References.Value,
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release, warningLevel: 0));
        using var image = new MemoryStream();
        if (compilation.Emit(image) is { Success: false } failure)
            throw new InvalidOperationException($"The generated code does not compile: {failure.Diagnostics.First(found => found.Severity == DiagnosticSeverity.Error)}");

        image.Position = 0;
        return
        [
            .. from type in new AssemblyLoadContext(compilation.AssemblyName).LoadFromStream(image).GetTypes()
               where type.IsSubclassOf(typeof(Device))
               select (type.FullName, (DeviceInfo)type.GetProperty("Definition", BindingFlags.Public | BindingFlags.Static)!.GetValue(null)!),
        ];
    }
}
