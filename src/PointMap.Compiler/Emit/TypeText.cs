using PointMap.Compiler.CSharp;
using PointMap.Compiler.Linking;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Emit;

/// <summary>The C# types of a member's public property, and the expressions that read and wrap its value.</summary>
internal static class TypeText
{
    private static readonly string[] Keywords =
        ["bool", "sbyte", "byte", "short", "ushort", "int", "uint", "long", "ulong", "float", "double", "string"];

    public static string Keyword(DataType type) => Keywords[(int)type];

    public static string Qualified(Template template) =>
        "global::" + string.Join(".", template.FullTypeName.Split('.').Select(Identifiers.Escape));

    /// <summary>A code as a long, which for a uint64 is its bits.</summary>
    public static string Bits(decimal code) =>
        code > long.MaxValue
            ? CSharpText.Hex((ulong)Math.Min(code, ulong.MaxValue))
            : CSharpText.Number((IFormattable)(long)Math.Max(code, long.MinValue));

    /// <summary>The member that declares this one's C# enum; null if it has none.</summary>
    public static MemberSymbol? NamesOf(MemberSymbol member) =>
        member.NamesOwner is { Shape: { } owned } owner && member.Shape?.Type.IsInteger() == true && owned.Type.IsInteger() ? owner : null;

    public static string Scalar(MemberSymbol member) =>
        NamesOf(member) is { } owner
            ? $"{Qualified(owner.Device.Template)}.{CompanionNames.Of(owner.Device).EnumOf(owner)}"
            : Keyword(DeviceContext.ShapeOf(member.Slot).Type);

    public static string Property(MemberSymbol member) =>
        DeviceContext.ShapeOf(member.Slot).IsArray ? $"Pm::PointArray<{Scalar(member)}?>" : $"{Scalar(member)}?";

    public static string Control(MemberSymbol member) =>
        $"Pm::{(DeviceContext.ShapeOf(member.Slot).IsArray ? "Array" : "")}Control<{Scalar(member)}>";

    /// <summary>Reads a device's member as the type that <paramref name="view"/>, itself or a model's, gives it.</summary>
    public static string Getter(MemberSymbol member, MemberSymbol view, string info)
    {
        var shape = DeviceContext.ShapeOf(member.Slot);
        var index = member.Slot.Index;
        var type = Scalar(view);
        var reader = shape.Type switch
        {
            DataType.Bool => "Bool",
            DataType.String => "String",
            DataType.UInt64 => "Unsigned",
            _ => shape.Type.IsFloat() ? "Real" : "Integer",
        };
        var cast = type is "bool" or "string" or "ulong" or "double" or "long" ? "" : $"({type}?)";
        if (member.Origin == Origin.Metric)
            return shape.Type == DataType.String
                ? $"GetMetricText({info})"
                : $"({type}?)GetValue({info}).{(shape.Type == DataType.Bool ? "Boolean" : shape.Type.IsFloat() ? "Real" : "Integer")}";
        var read = shape.IsArray ? $"cells.Get{reader}(i)" : $"CurrentFrame.Get{reader}({index})";
        if (NamesOf(view)?.Spec.Enum?.Any(code => code.HasOtherCodes) == true && shape.Type.IsInteger())
            read = $"Pm::Runtime.Codes.First({info}, {read})";
        return shape.IsArray ? $"new(CurrentFrame, {index}, static (cells, i) => {cast}{read})" : cast + read;
    }

    /// <summary>A value of a member's type, as one that converts to a <c>PointValue</c>.</summary>
    public static string Wrapped(MemberSymbol member, string value) => DeviceContext.ShapeOf(member.Slot).Type switch
    {
        DataType.UInt64 => $"(ulong){value}",
        DataType.Float32 => $"(double){value}",
        var type => type.IsInteger() ? $"(long){value}" : value,
    };
}
