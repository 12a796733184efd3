using PointMap.Compiler.Binding;
using PointMap.Compiler.Bound;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Syntax;
using PointMap.Compiler.Templates;

namespace PointMap.Compiler.Checks;

/// <summary>
/// <c>formula</c> computes with float64. That does no harm to a large integer that is scaled or summed, so this finds only
/// the places where its last digits matter.
/// </summary>
internal sealed class LostDigitsCheck(BoundMember member)
{
    private const int ExactBits = 53;

    /// <summary>For each part that has been visited, the large integer that its number comes from.</summary>
    private readonly Dictionary<SyntaxNode, Operand?> _sources = [];

    public static void Run(BoundMember member)
    {
        if (member is not { Value: not null, Symbol.Spec.Expression: { Language: Language.Formula, Syntax: { } root } })
            return;
        var check = new LostDigitsCheck(member);
        var showsDigits = member.Symbol.Shape?.Type is DataType.Int64 or DataType.UInt64 or DataType.String;
        var culprits = root.DescendantsAndSelf().SelectMany(check.CulpritsIn).Append(showsDigits ? check.RoundedIn(root) : null);
        if (culprits.OfType<Operand>().OrderBy(culprit => culprit.Span.Start).ToList() is [var first, ..])
            member.Symbol.Report(first.Span, Messages.LostDigits(first.Quoted));
    }

    private static bool IsCallOf(SyntaxNode syntax, params string[] names) =>
        syntax is CallSyntax call && names.Contains(call.Name, StringComparer.OrdinalIgnoreCase);

    private static bool IsLarge(Operand integer)
    {
        if (integer.Member?.Register is { } register)
            return (register.BitCount > 0 ? register.BitCount : register.Type.Bits()) > ExactBits;
        if (integer.Member is { } other)
            return Nodes.Read(other.Slot).Magnitude > 1L << ExactBits;
        return integer.Node is BoundLiteral && integer.Node.Magnitude > 1L << ExactBits;
    }

    private IEnumerable<Operand?> CulpritsIn(SyntaxNode syntax)
    {
        var operators = (syntax as ChainSyntax)?.Links.Select(link => link.Operator).ToList() ?? [];
        if (operators.Contains(Operator.Remainder))
            return syntax.Children.Take(operators.LastIndexOf(Operator.Remainder) + 1).Select(SourceOf);

        // Beside a small constant, rounding cannot change the answer.
        if (operators.Exists(op => op is Operator.Equal or Operator.NotEqual) || IsCallOf(syntax, "eq", "neq"))
            return syntax.Children.All(side => SourceOf(side) is not null) ? syntax.Children.Select(SourceOf) : [];
        return member.Parts.TryGetValue(syntax, out var part) && part.Kind == Kind.Text ? syntax.Children.Select(RoundedIn) : [];
    }

    private Operand? RoundedIn(SyntaxNode syntax) =>
        member.Parts.TryGetValue(syntax, out var part) && part.Kind == Kind.Real ? SourceOf(syntax) : null;

    private Operand? SourceOf(SyntaxNode syntax)
    {
        if (!_sources.TryGetValue(syntax, out var source))
            _sources[syntax] = source = FindSource(syntax);
        return source;
    }

    private Operand? FindSource(SyntaxNode syntax)
    {
        if (!member.Parts.TryGetValue(syntax, out var part) || !part.Type.IsNumber || IsCallOf(syntax, "count", "statetime", "timestamp"))
            return null;
        if (part.Type.IsInteger && IsLarge(part))
            return part;
        return syntax.Children.Select(SourceOf).FirstOrDefault(source => source is not null);
    }
}
