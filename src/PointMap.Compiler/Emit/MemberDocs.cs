using PointMap.Compiler.Symbols;
using static PointMap.Compiler.CSharp.CSharpText;

namespace PointMap.Compiler.Emit;

/// <summary>The XML docs of generated members, which are what a C# editor shows on hover.</summary>
internal static class MemberDocs
{
    public static string Summary(MemberSymbol member)
    {
        var what = member.Inherited(spec => spec.Description)?.Value.TrimEnd().TrimEnd('.') ?? member.Name;
        var source = member switch
        {
            { Spec.Expression: { } expression, Origin: Origin.Metric } => $"The metric <c>{Xml(Comment(expression.Text.Value))}</c>.",
            { Spec.Expression: { } expression } => $"Computed by <c>{Xml(Comment(expression.Text.Value))}</c>.",
            { Register: { } layout } => MemberFacts.Place(layout),
            _ => MemberFacts.Setter(member),
        };
        var unit = member.Unit is null ? "" : $", in {Xml(member.Unit)}";
        var facts = string.Concat(MemberFacts.OfValue(member).Select(sentence => $" {Xml(sentence)}"));
        return $"{Xml(what)}{unit}. {source}{facts}";
    }

    public static string OfControl(MemberSymbol member) => $"Writes {Xml(member.Name)}, through a Modbus client.";
}
