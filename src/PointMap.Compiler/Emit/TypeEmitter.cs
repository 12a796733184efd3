using PointMap.Compiler.CSharp;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;
using static PointMap.Compiler.CSharp.CSharpText;

namespace PointMap.Compiler.Emit;

/// <summary>What the public class of a device and the interface of a model have in common.</summary>
internal abstract class TypeEmitter(DeviceSymbol device, CodeWriter writer)
{
    private static readonly string Version = typeof(TypeEmitter).Assembly.GetName().Version.ToString(3);

    protected DeviceSymbol Device { get; } = device;

    protected CodeWriter Writer { get; } = writer;

    protected CompanionNames Names { get; } = CompanionNames.Of(device);

    protected string Name { get; } = Identifiers.Escape(device.Template.TypeName);

    /// <summary>A metric without a window has no latest value.</summary>
    protected static IEnumerable<MemberSymbol> WithProperties(DeviceSymbol owner) => owner.Members.Where(member => member.Origin != Origin.Metric || member.Spec.Keys.ContainsKey("window"));

    protected static string IdentifierOf(MemberSymbol member) => Identifiers.Escape(member.Identifier);

    protected static string Summary(MemberSymbol member)
    {
        var what = member.Inherited(spec => spec.Description)?.Value.TrimEnd().TrimEnd('.') ?? member.Name;
        var source = member switch
        {
            { Spec.Expression: { } expression } => $"{(member.Origin == Origin.Metric ? "The metric" : "Computed by")} <c>{Xml(Comment(expression.Text.Value))}</c>.",
            { Register: { } layout } => $"At {Spellings.Of(layout.Table)} {layout.Address}, as {Spellings.Of(layout.Type)}{BitsOf(layout)}.",
            { Origin: Origin.Attribute } => "A setting of this instance.",
            _ => member.Device.Template.IsModel ? "Each device maps it." : "The application sets it.",
        };
        return $"{Xml(what)}{(member.Unit is { } unit ? $", in {Xml(unit)}" : "")}. {source}{ScalingOf(member)}";
    }

    public void Write()
    {
        var template = Device.Template;
        void WriteType()
        {
            var summary = template.Main.Description ?? $"The {(template.IsModel ? "model" : "device")} that {Path.GetFileName(template.Main.File.Path.Replace('\\', '/'))} describes.";
            Writer.Documented($"{Xml(summary)} A value is null unless its quality is Good.", $"[global::System.CodeDom.Compiler.GeneratedCode(\"PointMap\", \"{Version}\")]");
            Writer.Line(Declaration());
            Writer.Block(() =>
            {
                WriteMembers();
                foreach (var owner in Device.Points.Where(point => TypeText.NamesOf(point) == point))
                    WriteEnum(owner);
            });
        }

        if (template.Namespace.Length == 0)
        {
            WriteType();
            return;
        }

        Writer.Gap();
        Writer.Line($"namespace {string.Join(".", template.Namespace.Split('.').Select(Identifiers.Escape))}");
        Writer.Block(WriteType);
    }

    protected abstract string Declaration();

    protected abstract void WriteMembers();

    private static string BitsOf(RegisterLayout layout) => layout.BitCount switch
    {
        0 => "",
        1 => $", bit {layout.FirstBit}",
        _ => $", bits {layout.FirstBit} to {layout.FirstBit + layout.BitCount - 1}",
    };

    private static string ScalingOf(MemberSymbol member)
    {
        string?[] facts =
        [
            member.Spec.Scale is { } scale ? $"scale {Number((IFormattable)scale.Value)}" : null,
            member.ScaleFactor is { } factor ? $"scale factor {factor.Name}" : null,
            member.Spec.Offset is { } offset ? $"offset {Number((IFormattable)offset.Value)}" : null,
            member.Min is { } min ? $"min {Number(min).TrimEnd('d')}" : null,
            member.Max is { } max ? $"max {Number(max).TrimEnd('d')}" : null,
        ];
        return string.Join(", ", facts.OfType<string>()) is { Length: > 0 } list ? $" It has {Xml(list)}." : "";
    }

    private void WriteEnum(MemberSymbol owner)
    {
        var (type, isFlags) = (owner.Shape!.Type, owner.Spec.Enum is null);
        var (keyword, names) = (TypeText.Keyword(type), new NameScope(["value__"]));
        Writer.Gap();
        Writer.Line($"/// <summary>The {(isFlags ? "bits" : "codes")} of {Xml(owner.Name)}. A device may send others, which have no name.</summary>");
        Writer.Lines(isFlags ? ["[global::System.Flags]"] : []);
        Writer.Line($"public enum {Names.EnumOf(owner)} : {keyword}");
        Writer.Block(() =>
        {
            var codes = (owner.Spec.Enum ?? owner.Spec.Flags!).Where(code => isFlags ? code.Code >= 0 && code.Code < type.Bits() : code.Code >= type.Range().Min && code.Code <= type.Range().Max).ToList();
            var identifiers = codes.OrderBy(code => !Identifiers.IsValid(code.Name)).ToDictionary(code => code, code => names.Take(Identifiers.From(code.Name)));
            foreach (var code in codes)
            {
                var bit = isFlags ? 1UL << (int)code.Code : 0;
                var value = !isFlags ? Number((IFormattable)code.Code) : bit > type.Range().Max ? $"{keyword}.MinValue" : $"0x{bit:X}";
                Writer.Documented(Xml(code.Name), $"{Identifiers.Escape(identifiers[code])} = {value},");
            }
        });
    }
}
