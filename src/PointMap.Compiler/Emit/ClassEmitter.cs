using PointMap.Compiler.CSharp;
using PointMap.Compiler.Symbols;
using static PointMap.Compiler.CSharp.CSharpText;

namespace PointMap.Compiler.Emit;

/// <summary>Writes a device's public class. Its work is done by file-local code, whose names no point can clash with.</summary>
internal sealed class ClassEmitter(DeviceContext context, CodeWriter writer, EmitOptions options)
    : TypeEmitter(context.Symbol, writer, options.HasUserCode)
{
    protected override string Keywords => "sealed partial class";

    protected override IEnumerable<string> BaseTypes =>
        Interfaces.Select(model => TypeText.Qualified(model.Template)).Prepend("Pm::Device");

    /// <summary>A base in a library may implement a model that is internal there.</summary>
    private IEnumerable<DeviceSymbol> Interfaces => Device.Models.Where(model => model.Template.IsAccessible);

    protected override void WriteMembers()
    {
        Writer.Documented("Makes an instance whose attributes have their defaults.", $"public {Name}()");
        Writer.Line("    : base(Definition)");
        Writer.Block(() =>
        {
            Writer.Lines(
                Device.ModelsInUse.Where(model => model.Template is { Library: not null, IsInternal: false }).Select(CheckContract));
            Writer.Lines(Device.Points.Where(point => point.Default is not null).Select(SetDefault));
        });
        Writer.Documented("The points, the metrics and the read plan.", "public static Pm::DeviceInfo Definition => Gen::Code.Definition;");
        foreach (var member in WithProperties(Device))
            WriteProperty(member);
        foreach (var model in Interfaces)
            WriteImplementation(model);
        if (options.HasCode)
            WriteOverrides();
        WriteCatalog("Points", "Pm::PointInfo", Device.Points);
        if (Device.Metrics.Count > 0)
            WriteCatalog("Metrics", "Pm::MetricInfo", Device.Metrics);
    }

    private static string InfoOf(MemberSymbol member) =>
        $"{(member.Origin == Origin.Metric ? "Metrics" : "Points")}.{IdentifierOf(member)}";

    /// <summary>The model's package may be replaced after this class is built, and C# does not see a change of unit.</summary>
    private static string CheckContract(DeviceSymbol model)
    {
        var type = TypeText.Qualified(model.Template);
        var builtAgainst = Literal(model.Template.Main.Contract);
        return $"Pm::Runtime.Contracts.Check(this, typeof({type}), {type}.{CompanionNames.Of(model).Contract}, {builtAgainst});";
    }

    private static string SetDefault(MemberSymbol attribute)
    {
        var values = attribute.Default!.Select(value => value switch
        {
            bool truth => Bool(truth),
            decimal whole => Number((IFormattable)whole) + (whole > long.MaxValue ? "UL" : "L"),
            double real => Number(real),
            string text => Literal(text),
            _ => "default(Pm::PointValue)",
        });
        return attribute.Shape!.IsArray
            ? $"SetValues({InfoOf(attribute)}, {Array("Pm::PointValue", values)});"
            : $"SetValue({InfoOf(attribute)}, {values.Single()});";
    }

    private static string Setter(MemberSymbol member) =>
        $"SetValue({InfoOf(member)}, value is {{ }} given ? {TypeText.Wrapped(member, "given")} : default(Pm::PointValue));";

    private static string NewControl(MemberSymbol member) =>
        $"new(this, {InfoOf(member)}, static given => {TypeText.Wrapped(member, "given")});";

    private void WriteProperty(MemberSymbol member)
    {
        var head = $"public {TypeText.Property(member)}";
        var getter = TypeText.Getter(member, member, InfoOf(member));
        var isSettable = CompanionNames.IsSettable(member);
        if (isSettable && member.Shape is not { IsArray: true })
        {
            Writer.Documented(MemberDocs.Summary(member), member.Spec.Span, head, IdentifierOf(member));
            Writer.Block(() => Writer.Lines([$"get => {getter};", $"set => {Setter(member)}"]));
        }
        else
        {
            Writer.Documented(MemberDocs.Summary(member), member.Spec.Span, head, $"{IdentifierOf(member)} => {getter};");
        }

        if (isSettable && member.Shape is { IsArray: true })
        {
            var setter = $"public void {Names.SetterOf(member)}(global::System.ReadOnlySpan<{TypeText.Scalar(member)}> values)";
            Writer.Documented(
                $"Sets all {member.Shape.Length} elements of {Xml(member.Name)}.",
                $"{setter} => SetArray({InfoOf(member)}, values, static given => {TypeText.Wrapped(member, "given")});");
        }

        if (member.IsWritable)
        {
            var control = $"{Names.ControlOf(member)} => {NewControl(member)}";
            Writer.Documented(MemberDocs.OfControl(member), member.Spec.Span, $"public {TypeText.Control(member)}", control);
        }
    }

    /// <summary>Explicit, so that two models may name one point differently, and a mismatch causes no C# error on top of its own.</summary>
    private void WriteImplementation(DeviceSymbol model)
    {
        foreach (var contract in WithProperties(model))
        {
            var member = Device.Find(contract.Name) is { } found
                && found.Contracts.Contains(contract)
                && ModelContracts.Fits(found, contract)
                ? found
                : null;
            var owner = TypeText.Qualified(model.Template);
            var getter = member is null ? "default" : TypeText.Getter(member, contract, InfoOf(member));
            var head = $"{TypeText.Property(contract)} {owner}.{IdentifierOf(contract)}";
            Writer.Gap();
            Writer.Line(CompanionNames.IsSettable(contract) && contract.Shape is not { IsArray: true }
                ? $"{head} {{ get => {getter}; set {(member is null ? "{ }" : $"=> {Setter(member)}")} }}"
                : $"{head} => {getter};");
            if (contract.IsWritable)
                Writer.Line(
                    $"{TypeText.Control(contract)} {owner}.{CompanionNames.Of(model).ControlOf(contract)} => "
                    + (member is null ? "default;" : NewControl(member)));
        }
    }

    private void WriteOverrides()
    {
        void Override(string declaration)
        {
            Writer.Gap();
            Writer.Lines(["/// <inheritdoc/>", declaration]);
        }

        if (DecoderEmitter.HasShortcut(context.Plan))
        {
            Override(
                "public override void LoadRegisters(Pm::RegisterTable table, int address, global::System.ReadOnlySpan<byte> registers)");
            Writer.Block(() => Writer.Lines(
            [
                "if (Gen::Code.TryLoad(CurrentFrame, table, address, registers))",
                "    IsConnected = true;",
                "else",
                "    base.LoadRegisters(table, address, registers);",
            ]));
        }

        if (context.Plan.Blocks.Count > 0)
            Override(
                "protected override void DecodeBlock(int block, Pm::Runtime.Frame frame, global::System.ReadOnlySpan<byte> data) => "
                + "Gen::Code.Decode(block, frame, data);");
        if (context.Plan.Blocks.Count > 0 && context.Plan.Paired.Count > 0)
            Override("protected override void RescaleBlock(int block, Pm::Runtime.Frame frame) => Gen::Code.Rescale(block, frame);");
        if (EvaluationEmitter.Computed(context).Any())
            Override("protected override void ComputePoints() => Gen::Code.Compute(CurrentFrame);");
    }

    private void WriteCatalog(string name, string type, List<MemberSymbol> members)
    {
        Writer.Documented($"What the template says about each of the {name.ToLowerInvariant()}.", $"public static class {name}");
        Writer.Block(() =>
        {
            foreach (var member in members)
                Writer.Documented(
                    Xml(member.Name), $"public static {type} {IdentifierOf(member)} => Definition.{name}[{member.Slot.Index}];");
        });
    }
}
