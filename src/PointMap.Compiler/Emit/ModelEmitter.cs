using PointMap.Compiler.CSharp;
using PointMap.Compiler.Symbols;
using static PointMap.Compiler.CSharp.CSharpText;

namespace PointMap.Compiler.Emit;

/// <summary>Writes a model's interface.</summary>
internal sealed class ModelEmitter(DeviceSymbol model, CodeWriter writer) : TypeEmitter(model, writer)
{
    protected override string Declaration() => $"public partial interface {Name} : Pm::IDevice";

    protected override void WriteMembers()
    {
        foreach (var member in WithProperties(Device))
        {
            var hasSetter = CompanionNames.IsSettable(member) && member.Shape is not { IsArray: true };
            Writer.Documented(Summary(member), $"{TypeText.Property(member)} {IdentifierOf(member)} {{ get; {(hasSetter ? "set; " : "")}}}");
            if (member.IsWritable)
                Writer.Documented($"Writes {Xml(member.Name)}, through a Modbus client.", $"{TypeText.Control(member)} {Names.ControlOf(member)} {{ get; }}");
        }
    }
}
