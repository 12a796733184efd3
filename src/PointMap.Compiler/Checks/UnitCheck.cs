using PointMap.Compiler.Binding;
using PointMap.Compiler.Bound;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Syntax;
using PointMap.Compiler.Text;
using PointMap.Shared;

namespace PointMap.Compiler.Checks;

/// <summary>
/// Finds values of different units that are added, compared or copied. A product or quotient has no known unit,
/// since a factor is how people convert one.
/// </summary>
internal sealed class UnitCheck(BoundMember member)
{
    /// <summary>The functions whose arguments must agree, and whose result has their unit.</summary>
    private static readonly HashSet<string> Keeping = new(
        [
            "sum", "SUM#", "subtraction", "multichannel", "equal", "min", "max", "avg", "abs", "rms", "coalesce", "nullif",
            "first", "last", "earliest", "latest", "pretrigger", "stdev", "LP", "SPLM", "SPLY",
        ],
        StringComparer.OrdinalIgnoreCase);

    /// <summary>The functions whose result has their first argument's unit.</summary>
    private static readonly HashSet<string> Rounding = new(
        "round roundUp roundDown mround floor ceil ceiling up down TimeWeightedAvg".Split(' '), StringComparer.OrdinalIgnoreCase);

    private static readonly HashSet<string> Comparing = new("gt gte lt lte eq neq".Split(' '), StringComparer.OrdinalIgnoreCase);

    public static void Run(BoundMember member)
    {
        var symbol = member.Symbol;
        if (member.Value is null || new UnitCheck(member).UnitOf(member.Syntax!) is not { } found)
            return;
        if (symbol is { Unit: { } declared, Spec: { IsMultiplied: false, Offset: null } } && !UnitNames.AreSame(declared, found.Unit))
            symbol.Report(found.Span, Messages.UnitUnlikeDeclared(found.Name, found.Unit, symbol.Name, declared));
    }

    private Measure? UnitOf(SyntaxNode syntax)
    {
        if (member.Parts.TryGetValue(syntax, out var part) && part.Member is { } named)
            return named.Unit is { Length: > 0 } unit ? new(unit, named.QuotedName, part.Span) : null;
        if (syntax is ChainSyntax chain)
            return UnitOf(chain);
        var units = syntax.Children.Select(UnitOf).ToList();
        return syntax switch
        {
            ParenthesesSyntax or IndexSyntax or OperatorSyntax { Operator: Operator.Negate or Operator.Plus or Operator.AnyNull } =>
                units[0],
            OperatorSyntax { Operator: Operator.In or Operator.Between } => Compared(units),
            ListSyntax { Keys: null } => Agree(units),
            ConditionalSyntax conditional =>
                Agree(
                    conditional.Children.Zip(
                        units,
                        (child, unit) =>
                            child == conditional.Otherwise || conditional.Branches.Any(branch => branch.Then == child) ? unit : null)),
            CallSyntax { Target: null } call when call.Name.Equals("if", StringComparison.OrdinalIgnoreCase) => Agree(units.Skip(1)),
            CallSyntax { Target: null } call =>
                Keeping.Contains(call.Name) ? Agree(units)
                    : Rounding.Contains(call.Name) ? units.FirstOrDefault()
                    : Comparing.Contains(call.Name) ? Compared(units)
                    : null,
            _ => null,
        };
    }

    private Measure? UnitOf(ChainSyntax chain)
    {
        var units = chain.Children.Select(UnitOf).ToList();
        var op = chain.Links[0].Operator;
        if (!member.Parts.TryGetValue(chain, out var whole) || whole.Kind == Kind.Text)
            return null;

        // Adding a constant may be a conversion too, as from °C to K.
        return Operators.IsComparison(op) ? Compared(units)
            : op == Operator.Elvis ? Agree(units)
            : op is Operator.Add or Operator.Subtract && Agree(units) is { } sum && units.TrueForAll(unit => unit is not null) ? sum
            : null;
    }

    private Measure? Compared(IEnumerable<Measure?> units)
    {
        Agree(units);
        return null;
    }

    private Measure? Agree(IEnumerable<Measure?> units)
    {
        var known = units.OfType<Measure>().ToList();
        if (known.Find(measure => !UnitNames.AreSame(measure.Unit, known[0].Unit)) is not { } odd)
            return known.FirstOrDefault();
        member.Symbol.Report(odd.Span, Messages.MixedUnits(odd.Name, odd.Unit, known[0].Name, known[0].Unit));
        return null;
    }

    private sealed record Measure(string Unit, string Name, SourceSpan Span);
}
