using PointMap.Compiler.Binding;
using PointMap.Compiler.Bound;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Syntax;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Checks;

/// <summary>
/// In <c>spel</c> a null is below every value and prints as "null", so a failed read can make <c>Soc &lt; 10</c> true.
/// This finds such places, unless a test around them shows that the value is there.
/// </summary>
internal sealed class NullCheck(BoundMember member)
{
    /// <summary>Stands for every lookup in a stream, which a <c>hasLatest</c> or <c>hasOffset</c> guards.</summary>
    private const string AnyStream = "(stream)";

    private readonly List<string> _present = [];

    public static void Run(BoundMember member)
    {
        if (member is { Value: not null, Symbol.Spec.Expression: { Language: Language.Spel, Syntax: { } syntax } })
            new NullCheck(member).Visit(syntax);
    }

    private static bool IsNull(SyntaxNode syntax) => syntax.WithoutParentheses is LiteralSyntax { Value: null };

    private void Visit(SyntaxNode syntax)
    {
        var outer = _present.Count;
        switch (syntax)
        {
            case ChainSyntax { Links: [{ Operator: Operator.And or Operator.Or } link, ..] } logic:
                // Where a later operand decides against it, an earlier one's result does not matter either.
                _present.AddRange(logic.Children.SelectMany(operand => Shown(operand, link.Operator == Operator.And)).Distinct());
                break;
            case ConditionalSyntax ternary:
                foreach (var (when, then) in ternary.Branches)
                {
                    Visit(when);
                    var before = _present.Count;
                    _present.AddRange(Shown(when, true));
                    Visit(then);
                    _present.RemoveRange(before, _present.Count - before);
                    _present.AddRange(Shown(when, false));
                }

                Visit(ternary.Otherwise!);
                _present.RemoveRange(outer, _present.Count - outer);
                return;
            case ChainSyntax { Links: [var link] } comparison when Operators.IsComparison(link.Operator) && !comparison.Children.Any(IsNull):
                SyntaxNode[] low = link.Operator switch
                {
                    Operator.Less or Operator.LessOrEqual => [comparison.First],
                    Operator.Greater or Operator.GreaterOrEqual => [link.Operand],
                    Operator.NotEqual => [comparison.First, link.Operand],
                    _ => [],
                };
                Warn(low, name => $"When {name} has no value, as after a failed read, this comparison is true. Test it first, as in x != null and x < 10, or write it as a 'rule'.");
                break;
            case ChainSyntax { Links: [{ Operator: Operator.Add }, ..] } sum when member.Parts.TryGetValue(sum, out var joined) && joined.Kind == Kind.Text:
                Warn(sum.Children, name => $"When {name} has no value, as after a failed read, it is joined as the text 'null'. Give it a default with ?:, or write it as a 'rule'.");
                break;
        }

        foreach (var child in syntax.Children)
            Visit(child);
        _present.RemoveRange(outer, _present.Count - outer);
    }

    private void Warn(IEnumerable<SyntaxNode> operands, Func<string, string> message)
    {
        if (operands.SelectMany(Doubts).Where(doubt => !_present.Contains(doubt.Key) && !(doubt.IsStream && _present.Contains(AnyStream))).FirstOrDefault() is { Key: not null } first)
            member.Symbol.Report(Rule.UnguardedNull, first.Span, message(Wording.Quote(first.Key)));
    }

    /// <summary>The points and lookups whose want of a value would take the expression's away.</summary>
    private IEnumerable<(string Key, SourceSpan Span, bool IsStream)> Doubts(SyntaxNode syntax)
    {
        if (!member.Parts.TryGetValue(syntax, out var part) || !part.Node.MayBeNull || syntax is LiteralSyntax or ConditionalSyntax)
            return [];
        var isStream = syntax.DescendantsAndSelf().Any(node => node is CallSyntax call && StreamUse.IsStreamFunction(call.Name));
        return syntax switch
        {
            ChainSyntax { Links: [{ Operator: Operator.Elvis } link] } => Doubts(link.Operand),
            ChainSyntax or ParenthesesSyntax or OperatorSyntax => syntax.Children.SelectMany(Doubts),
            NameSyntax name => part.Member is { Origin: Origin.Attribute, Default: not null } || (part.Member is null && name.Name != "#this") ? [] : [(name.Name, name.Span, false)],
            IndexSyntax { Target: NameSyntax, Index: LiteralSyntax { Value: string key } } => member.Symbol.Device.Find(key) is { Default: not null } ? [] : [(key, syntax.Span, false)],
            _ when part.Member is not null || isStream || syntax is IndexSyntax || part.Kind == Kind.Dynamic => [(syntax.Span.Text.Replace(" ", ""), syntax.Span, isStream)],
            _ => syntax.Children.SelectMany(Doubts),
        };
    }

    /// <summary>What must have a value for a condition to come out as it did.</summary>
    private IEnumerable<string> Shown(SyntaxNode condition, bool outcome) => condition.WithoutParentheses switch
    {
        OperatorSyntax { Operator: Operator.Not } not => Shown(not.Operands[0], !outcome),
        ChainSyntax { Links: [{ Operator: Operator.And or Operator.Or } link, ..] } logic when outcome == (link.Operator == Operator.And) => logic.Children.SelectMany(operand => Shown(operand, outcome)),
        ChainSyntax { Links: [var link] } test when Operators.IsComparison(link.Operator) => ShownBy(test.First, link.Operator, link.Operand, outcome).SelectMany(Doubts).Select(doubt => doubt.Key),
        OperatorSyntax { Operator: Operator.Between } range when outcome => Doubts(range.Operands[0]).Select(doubt => doubt.Key),
        CallSyntax { Name: "has", Arguments: [LiteralSyntax { Value: string name }] } call when outcome => [call.Target is null ? name : $"{call.Target.Span.Text.Replace(" ", "")}.{name}"],
        CallSyntax call when outcome && StreamUse.IsStreamFunction(call.Name) => [AnyStream],
        _ => [],
    };

    private static SyntaxNode[] ShownBy(SyntaxNode left, Operator op, SyntaxNode right, bool outcome) => (op, outcome) switch
    {
        (Operator.NotEqual, true) or (Operator.Equal, false) => IsNull(left) || IsNull(right) ? [left, right] : [],
        (Operator.Equal, true) or (Operator.NotEqual, false) => IsNull(left) || IsNull(right) ? [] : [left, right],
        (Operator.Greater or Operator.GreaterOrEqual, true) or (Operator.Less or Operator.LessOrEqual, false) => [left],
        _ => [right],
    };
}
