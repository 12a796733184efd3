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

    /// <summary>How many of the tests around the place being visited show that a value is there.</summary>
    private readonly Dictionary<string, int> _present = [];

    public static void Run(BoundMember member)
    {
        if (member is { Value: not null, Symbol.Spec.Expression: { Language: Language.Spel, Syntax: { } syntax } })
            new NullCheck(member).Visit(syntax);
    }

    private static bool IsNull(SyntaxNode syntax) => syntax.WithoutParentheses is LiteralSyntax { Value: null };

    private void Assume(IEnumerable<string> present, int change)
    {
        foreach (var key in present)
            _present[key] = (_present.TryGetValue(key, out var count) ? count : 0) + change;
    }

    private bool IsPresent(string key) => _present.TryGetValue(key, out var count) && count > 0;

    private void VisitAssuming(SyntaxNode syntax, List<string> present, int change = 1)
    {
        Assume(present, change);
        Visit(syntax);
        Assume(present, -change);
    }

    /// <summary>An operand's result matters only if none of the others, before or after it, decides the outcome.</summary>
    private void VisitLogic(ChainSyntax logic, bool isAnd)
    {
        var shown = logic.Children.Select(operand => (Operand: operand, Present: Shown(operand, isAnd).ToList())).ToList();
        shown.ForEach(entry => Assume(entry.Present, 1));
        shown.ForEach(entry => VisitAssuming(entry.Operand, entry.Present, -1));
        shown.ForEach(entry => Assume(entry.Present, -1));
    }

    private void VisitTernary(ConditionalSyntax ternary)
    {
        foreach (var (when, then) in ternary.Branches)
        {
            Visit(when);
            VisitAssuming(then, [.. Shown(when, true)]);
            Assume(Shown(when, false), 1);
        }

        Visit(ternary.Otherwise!);
        Assume(ternary.Branches.SelectMany(branch => Shown(branch.When, false)), -1);
    }

    private void Visit(SyntaxNode syntax)
    {
        switch (syntax)
        {
            case ChainSyntax { Links: [{ Operator: Operator.And or Operator.Or } link, ..] } logic:
                VisitLogic(logic, link.Operator == Operator.And);
                return;
            case ConditionalSyntax ternary:
                VisitTernary(ternary);
                return;
            case ChainSyntax { Links: [var link] } comparison when Operators.IsComparison(link.Operator)
                && !comparison.Children.Any(IsNull):
                SyntaxNode[] low = link.Operator switch
                {
                    Operator.Less or Operator.LessOrEqual => [comparison.First],
                    Operator.Greater or Operator.GreaterOrEqual => [link.Operand],
                    Operator.NotEqual => [comparison.First, link.Operand],
                    _ => [],
                };
                Warn(low, Messages.NullMakesTrue);
                break;
            case ChainSyntax { Links: [{ Operator: Operator.Add }, ..] } sum when member.Parts.TryGetValue(sum, out var joined)
                && joined.Kind == Kind.Text:
                Warn(sum.Children, Messages.NullJoinsText);
                break;
        }

        foreach (var child in syntax.Children)
            Visit(child);
    }

    private void Warn(IEnumerable<SyntaxNode> operands, Func<string, Message> message)
    {
        if (operands.SelectMany(Doubts)
            .Where(doubt => !IsPresent(doubt.Key) && !(doubt.IsStream && IsPresent(AnyStream)))
            .FirstOrDefault() is { Key: not null } first)
            member.Symbol.Report(first.Span, message(first.Key));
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
            NameSyntax name =>
                part.Member is { Origin: Origin.Attribute, Default: not null } || (part.Member is null && name.Name != "#this")
                    ? []
                    : [(name.Name, name.Span, false)],
            IndexSyntax { Target: NameSyntax, Index: LiteralSyntax { Value: string key } } =>
                member.Symbol.Find(key) is { Default: not null } ? [] : [(key, syntax.Span, false)],
            _ when part.Member is not null || isStream || syntax is IndexSyntax || part.Kind == Kind.Dynamic =>
                [(syntax.Span.Text.Replace(" ", ""), syntax.Span, isStream)],
            _ => syntax.Children.SelectMany(Doubts),
        };
    }

    /// <summary>What must have a value for a condition to come out as it did.</summary>
    private IEnumerable<string> Shown(SyntaxNode condition, bool outcome) => condition.WithoutParentheses switch
    {
        OperatorSyntax { Operator: Operator.Not } not => Shown(not.Operands[0], !outcome),
        ChainSyntax { Links: [{ Operator: Operator.And or Operator.Or } link, ..] } logic when outcome == (link.Operator == Operator.And) =>
            logic.Children.SelectMany(operand => Shown(operand, outcome)),
        ChainSyntax { Links: [var link] } test when Operators.IsComparison(link.Operator) =>
            ShownBy(test.First, link.Operator, link.Operand, outcome).SelectMany(Doubts).Select(doubt => doubt.Key),
        OperatorSyntax { Operator: Operator.Between } range when outcome => Doubts(range.Operands[0]).Select(doubt => doubt.Key),
        CallSyntax { Name: "has", Arguments: [LiteralSyntax { Value: string name }] } call when outcome =>
            [call.Target is null ? name : $"{call.Target.Span.Text.Replace(" ", "")}.{name}"],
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
