using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using PointMap.Generators;
using Project = PointMap.Tests.Support.Project;

namespace PointMap.Tests.Generators;

public sealed class NModbusAdapterTests
{
    private const string Usings = "using System; using System.IO; using System.Linq;";
    private const string User = """
        static class User
        {
            static PointMap.ModbusUnit Of(NModbus.IModbusMaster master) => new PointMap.NModbusUnit(master, 1);
            static NModbus.ISlaveDataStore Of(PointMap.IDevice device) => new PointMap.NModbusDataStore(device);
        }
        """;

    private const string Friendly = """[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("App")]""";

    private static readonly MetadataReference SocketErrors = MetadataReference.CreateFromFile(System.Reflection.Assembly.Load("Microsoft.Win32.Primitives").Location);
    private static readonly MetadataReference NModbus =
        Compile("NModbus", StandIn("NModbusStandIn.cs")).AddSyntaxTrees(CSharpSyntaxTree.ParseText(StandIn("NModbusStandIn.IO.cs"))).ToMetadataReference();

    [Fact]
    public void A_project_without_NModbus_gets_no_adapter() => Assert.Single(Generate("App", "").SyntaxTrees);

    [Theory]
    [InlineData(0, "")]
    [InlineData(2, "")]
    [InlineData(1, Friendly)]
    [InlineData(2, Friendly)]
    public void A_project_has_one_adapter_to_use_whatever_those_that_it_references_have(int libraries, string attribute)
    {
        var others = Enumerable.Range(0, libraries).Select(i => Generate($"Library{i}", attribute, NModbus).ToMetadataReference());

        var messages = Generate("App", User, [NModbus, .. others]).GetDiagnostics().Where(message => message.Severity >= DiagnosticSeverity.Warning);

        // With two visible adapters beside its own, the compiler says which it takes.
        Assert.Equal(libraries == 2 && attribute == Friendly ? ["CS0436", "CS0436"] : [], messages.Select(message => message.Id));
    }

    private static string StandIn(string file) => Usings + Repository.Read($"tests/PointMap.Modbus.Tests/Support/{file}");

    private static CSharpCompilation Compile(string name, string source, params MetadataReference[] references) =>
        CSharpCompilation.Create(name, [CSharpSyntaxTree.ParseText(source)], [.. Project.References, SocketErrors, .. references], new(OutputKind.DynamicallyLinkedLibrary, warningLevel: 9999));

    private static Compilation Generate(string name, string source, params MetadataReference[] references)
    {
        CSharpGeneratorDriver.Create(new DeviceGenerator()).RunGeneratorsAndUpdateCompilation(Compile(name, source, references), out var output, out _);
        return output;
    }
}
