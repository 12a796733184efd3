using System.ComponentModel;
using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PointMap.Tests.Docs;

/// <summary>What docs/architecture.md says of the runtime stays true.</summary>
public sealed class RuntimeLayerTests
{
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    private static readonly string Root = Repository.PathOf("src/PointMap");

    /// <summary>It asks the compiler, since <c>var</c> and a chain of calls use a type without naming it.</summary>
    [Fact]
    public void Runtime_and_Polling_use_Device_and_Node_only_where_a_released_signature_forces_it()
    {
        var runtime = CompileRuntime();
        var uses =
            from tree in runtime.SyntaxTrees
            where FolderOf(tree.FilePath) is "Runtime" or "Polling"
            let model = runtime.GetSemanticModel(tree)
            from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            where IsFacade(model.GetSymbolInfo(name).Symbol)
            select $"{Path.GetFileName(tree.FilePath)}: {MemberAround(name, model)}";

        // PollObserver takes a Device, and a poll takes an IDevice, whose only way in is AsDevice.
        Assert.Equal(
            ["ModbusUnit.cs: PollerOf", "ModbusUnit.cs: Report", "PollObserver.cs: PollObserver"],
            uses.Distinct().Order(StringComparer.Ordinal));
    }

    [Fact]
    public void Every_public_type_of_the_namespace_Runtime_is_hidden_from_completion()
    {
        var types = typeof(Device).Assembly.GetExportedTypes()
            .Where(type => $"{type.Namespace}.".StartsWith("PointMap.Runtime.", StringComparison.Ordinal))
            .ToList();

        Assert.NotEmpty(types);
        Assert.All(types, type =>
            Assert.Equal(EditorBrowsableState.Never, type.GetCustomAttribute<EditorBrowsableAttribute>(inherit: false)?.State));
    }

    private static CSharpCompilation CompileRuntime()
    {
        var files = Directory.GetFiles(Root, "*.cs", SearchOption.AllDirectories)
            .Where(file => FolderOf(file) is not ("bin" or "obj"))
            .Concat(Directory.GetFiles(Repository.PathOf("src/Shared"), "*.cs", SearchOption.AllDirectories));
        var parsing = new CSharpParseOptions(LanguageVersion.Preview);
        var trees = files.Select(file => CSharpSyntaxTree.ParseText(File.ReadAllText(file), parsing, file))
            .Append(CSharpSyntaxTree.ParseText(ImplicitUsings, parsing, Path.Combine(Root, "Usings.cs")));
        var platform = Support.Project.References.Where(reference => reference.Display != typeof(Device).Assembly.Location);
        return CSharpCompilation.Create("PointMap", trees, platform, new(OutputKind.DynamicallyLinkedLibrary));
    }

    private static string FolderOf(string file) => Path.GetRelativePath(Root, file).Split(Path.DirectorySeparatorChar)[0];

    private static string? MemberAround(SyntaxNode node, SemanticModel model) => node.Ancestors()
        .OfType<MemberDeclarationSyntax>()
        .Select(member => model.GetDeclaredSymbol(member)?.Name)
        .FirstOrDefault(name => name is not null);

    /// <summary>Whether a symbol is one of the two classes, belongs to one or gives one.</summary>
    private static bool IsFacade(ISymbol? symbol) => symbol switch
    {
        IArrayTypeSymbol array => IsFacade(array.ElementType),
        INamedTypeSymbol type => type.ToDisplayString() is "PointMap.Device" or "PointMap.Node" or "PointMap.Device?" or "PointMap.Node?"
            || type.TypeArguments.Any(IsFacade),
        IMethodSymbol method => IsFacade(method.ContainingType) || IsFacade(method.ReturnType),
        IPropertySymbol property => IsFacade(property.ContainingType) || IsFacade(property.Type),
        IFieldSymbol field => IsFacade(field.ContainingType) || IsFacade(field.Type),
        IEventSymbol raised => IsFacade(raised.ContainingType),
        _ => false,
    };
}
