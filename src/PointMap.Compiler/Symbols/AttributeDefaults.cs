using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Documents;
using PointMap.Compiler.Templates;

namespace PointMap.Compiler.Symbols;

/// <summary>Reads an attribute's <c>default</c>, which also gives its type if it declares none.</summary>
internal static class AttributeDefaults
{
    public static void Read(MemberSymbol member)
    {
        var node = member.Spec.Default is ScalarNode { IsNull: true } or BrokenNode ? null : member.Spec.Default;
        if (member.Shape is null && !member.Spec.IsBroken)
        {
            member.Slot.Shape = Infer(node, member.Spec);
            if (member.Shape is null)
                member.Report(member.Spec.Span, Messages.AttributeWithoutType(member.Name));
        }

        if (node is null || member.Shape is not { } shape)
            return;
        var items = new ValueReader(ScalarNode.Of("default", node.Span), node, member.Diagnostics).Items.ToList();
        if (shape.IsArray != node is SequenceNode || items.Count != (shape.Length ?? 1))
            member.Report(node.Span, Messages.DefaultShape(member.Name, shape.ToString(), shape.Length));
        else
            member.Default = [.. items.Select(item => item.Node is ScalarNode { IsNull: true } ? null : ValueOf(member, shape.Type, item))];
    }

    private static Shape? Infer(DocumentNode? node, MemberSpec spec)
    {
        if ((node is SequenceNode list ? list.Items.FirstOrDefault() : node) is not ScalarNode first)
            return null;
        var type = spec.Enum is not null || spec.Flags is not null ? DataType.Int64
            : !first.IsPlain ? DataType.String
            : first.Value is "true" or "false" ? DataType.Bool
            : ValueReader.ParseNumber(first.Value.Replace(',', '.')) is null ? DataType.String
            : DataType.Float64;
        return (spec.Length?.Value ?? (node as SequenceNode)?.Items.Count) is { } length ? new(type, true, length) : new(type);
    }

    private static object? ValueOf(MemberSymbol member, DataType type, ValueReader item)
    {
        if (!type.IsNumber())
            return type == DataType.Bool ? item.Bool()?.Value : item.Text()?.Value;
        if (member.Enum?.FirstOrDefault(code => code.Name == (item.Node as ScalarNode)?.Value) is { } named && type.IsInteger())
            return named.Code;
        if ((type.IsInteger() ? item.WholeNumber() : item.Number())?.Value is not { } number)
            return null;
        var fits = type.IsInteger()
            ? number.Whole >= type.Range().Min && number.Whole <= type.Range().Max
            : type == DataType.Float64 || !float.IsInfinity((float)number.Real);
        if (!fits || !member.Range.Contains(number.Real))
            return item.Fail<object>(
                fits ? Messages.DefaultOutsideLimits(member.Name) : Messages.DefaultOutsideType(member.Name, Spellings.Of(type)));
        return type.IsInteger() ? number.Whole : (object)number.Real;
    }
}
