using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using PointMap.Compiler;
using PointMap.Compiler.Text;

namespace PointMap.Benchmarks.Compiler;

/// <summary>A template of any size, in groups of seven registers and three formulas.</summary>
internal sealed class LargeTemplate(int points)
{
    private static readonly MetadataReference[] References =
    [
        .. new[] { typeof(object).Assembly, typeof(Device).Assembly, Assembly.Load("System.Runtime"), Assembly.Load("System.Memory") }.Select(assembly => MetadataReference.CreateFromFile(assembly.Location)),
    ];

    public string Yaml { get; } = "points:\n" + string.Concat(Enumerable.Range(0, points / 10).Select(n => $$"""
          V{{n}}: { holding: {{n * 10}}, type: uint16, scale: 0.1, unit: V }
          I{{n}}: { holding: {{(n * 10) + 1}}, type: int16, scale: 0.01, invalid: 0x8000, unit: A }
          W{{n}}: { holding: {{(n * 10) + 2}}, type: int16, scaleFactor: F{{n}}, unit: W }
          F{{n}}: { holding: {{(n * 10) + 3}}, type: int16, bits: 0..2 }
          E{{n}}: { holding: {{(n * 10) + 4}}, type: uint32, byteOrder: CDAB, kind: accumulating }
          T{{n}}: { holding: {{(n * 10) + 6}}, type: float32, description: The temperature of group {{n}} }
          S{{n}}: { holding: {{(n * 10) + 8}}, type: uint32 }
          A{{n}}: { rule: "COALESCE(V{{n}} * I{{n}}, 0)" }
          B{{n}}: { spel: "W{{n}} > 0 ? A{{n}} / W{{n}} : null" }
          C{{n}}: { formula: "gt(T{{n}}, 70)" }

        """));

    public static MemoryStream CompileCSharp(string source)
    {
        var image = new MemoryStream();
        var options = new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release);
        var result = CSharpCompilation.Create("Large", [CSharpSyntaxTree.ParseText(source, path: "Large.g.cs")], References, options).Emit(image);
        return result.Success ? image : throw new InvalidOperationException(result.Diagnostics[0].ToString());
    }

    /// <summary>All that the generator does, from the YAML's text to the C#'s.</summary>
    public string Generate() =>
        TemplateCompiler.Compile([new SourceFile("Large.device.yaml", Yaml)], new()) is { Diagnostics.Count: 0 } result
            ? result.Sources[0].Text
            : throw new InvalidOperationException("The template has mistakes.");

    public DeviceInfo Load() => (DeviceInfo)Assembly.Load(CompileCSharp(Generate()).ToArray()).GetType("Large")!.GetProperty("Definition")!.GetValue(null)!;
}
