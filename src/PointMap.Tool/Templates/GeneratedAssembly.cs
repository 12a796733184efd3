using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using PointMap.Compiler;

namespace PointMap.Tool.Templates;

/// <summary>Compiles generated code in memory and loads it, so that the tool runs just what a build would ship.</summary>
internal static class GeneratedAssembly
{
    private const string Name = "PointMap.Generated";

    private static MetadataReference[]? _references;

    /// <summary>The runtime that the tool itself runs on. An installed tool has no reference assemblies at hand.</summary>
    private static MetadataReference[] References => _references ??=
    [
        MetadataReference.CreateFromFile(typeof(Device).Assembly.Location),
        MetadataReference.CreateFromFile(typeof(object).Assembly.Location),
        .. typeof(Device).Assembly.GetReferencedAssemblies().Select(name => MetadataReference.CreateFromFile(Assembly.Load(name).Location)),
    ];

    /// <summary>The generated classes' definitions.</summary>
    public static List<DeviceInfo> Load(IReadOnlyList<GeneratedSource> sources, AssemblyCache? cache)
    {
        var runtime = typeof(Device).Module.ModuleVersionId;
        var tool = typeof(GeneratedAssembly).Module.ModuleVersionId;
        var inputs = sources.Select(source => source.Text).Append($"{RuntimeInformation.FrameworkDescription} {runtime} {tool}");
        using var image = new MemoryStream(cache?.GetOrAdd(inputs, () => Compile(sources)) ?? Compile(sources));
        return DefinitionsIn(new AssemblyLoadContext(Name).LoadFromStream(image));
    }

    public static List<DeviceInfo> DefinitionsIn(Assembly assembly) =>
    [
        .. from type in assembly.GetTypes()
           where type.IsSubclassOf(typeof(Device)) && (type.IsPublic || assembly.GetName().Name == Name)
           select (DeviceInfo)type.GetProperty("Definition", BindingFlags.Public | BindingFlags.Static)!.GetValue(null)!,
    ];

    private static byte[] Compile(IEnumerable<GeneratedSource> sources)
    {
        var compilation = CSharpCompilation.Create(
            Name,
            sources.Select(source => CSharpSyntaxTree.ParseText(source.Text, path: source.HintName)),
            References,
            new CSharpCompilationOptions(
                OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release, warningLevel: 0));
        using var image = new MemoryStream();
        return compilation.Emit(image) is { Success: false } failure
            ? throw new InvalidOperationException(
                $"The generated code does not compile: {failure.Diagnostics.First(found => found.Severity == DiagnosticSeverity.Error)}")
            : image.ToArray();
    }
}
