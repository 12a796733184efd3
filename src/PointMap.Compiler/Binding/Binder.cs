using PointMap.Compiler.Bound;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Syntax;
using PointMap.Compiler.Templates;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Binding;

/// <summary>
/// The one type checker. A language's binder says only how its names, operators and special forms differ; all else,
/// and every node that is made, is shared. After a mistake an operand has the error type, which causes no more.
/// </summary>
internal abstract partial class Binder(BindingSession session, BoundMember output, Language language)
{
    /// <summary>The point's type if it declares none, where the expression's own would be too wide.</summary>
    public DataType? PreferredType { get; protected set; }

    protected BindingSession Session { get; } = session;

    protected BoundMember Output { get; } = output;

    protected Language Language { get; } = language;

    protected MemberSymbol Member => Output.Symbol;

    protected DeviceSymbol Device => Member.Device;

    protected Suggester Suggester => Session.Symbols.Suggester;

    public virtual Operand BindRoot(SyntaxNode syntax) => Bind(syntax);

    protected Operand Bind(SyntaxNode syntax)
    {
        var operand = syntax switch
        {
            ParenthesesSyntax parentheses => Bind(parentheses.Inner) with { Span = syntax.Span },
            MissingSyntax or MemberSyntax { Member.Span.Length: 0 } => new(Nodes.Error, syntax.Span),
            FragmentsSyntax fragments => new(BindEach(fragments.Children), syntax.Span),
            NameSyntax or MemberSyntax => AcrossBlock(syntax) ?? BindName(syntax),
            _ => new(BindValue(syntax), syntax.Span),
        };
        return Output.Parts[syntax] = operand;
    }

    protected virtual BoundNode BindValue(SyntaxNode syntax) => syntax switch
    {
        LiteralSyntax literal => Nodes.Literal(literal.Value),
        CallSyntax call => FindDeclared(call) is { } declared ? CallDeclared(declared, call) : BindCall(call),
        ChainSyntax chain => BindChain(chain),
        OperatorSyntax { Operator: Operator.Not } not => Operators.Not(Condition(Bind(not.Operands[0]))),
        OperatorSyntax { Operator: Operator.Negate } minus => Operators.Negate(Number(Bind(minus.Operands[0]), "'-'")),
        OperatorSyntax { Operator: Operator.Plus } plus => Number(Bind(plus.Operands[0]), "'+'"),
        _ => throw new InvalidOperationException($"'{Language.Key()}' has no {syntax.GetType().Name}."),
    };

    protected BoundNode Fail(SourceSpan span, Message message)
    {
        Output.Diagnostics.Report(span, message);
        return Nodes.Error;
    }

    protected void Warn(SourceSpan span, Message message) => Output.Diagnostics.Report(span, message);

    /// <summary>For parts that give no value, but may hold mistakes of their own.</summary>
    protected BoundNode BindEach(IEnumerable<SyntaxNode> parts)
    {
        foreach (var part in parts)
            Bind(part);
        return Nodes.Error;
    }

    /// <summary>Notes for editors what a name stands for.</summary>
    protected void Note(SourceSpan span, object meaning, string? group = null, bool isIndirect = false)
    {
        if (Session.RecordsNames)
            Output.Names.Add(new(span, meaning) { Group = group, IsIndirect = isIndirect });
    }

    /// <summary>Reports that an operand is not what something needs.</summary>
    protected BoundNode Mismatch(Operand operand, string needs, bool wantsArray = false)
    {
        if (operand.Node.IsError)
            return operand.Node;
        var isArray = operand.Kind == Kind.List;
        var cure = (isArray, wantsArray, Language) switch
        {
            (true, false, Language.Map) => Messages.OnlyCopyTakesArray,
            (true, false, Language.Rule) => Messages.UseArrayFunction,
            (true, false, _) => Messages.TakeElement,
            (_, true, Language.Spel) when Scope is not null => Messages.UseAggregate,
            _ => null,
        };
        return Fail(operand.Span, Messages.WrongOperand(isArray != wantsArray, needs, operand.Quoted, operand.Type.ToString()).And(cure));
    }

    /// <summary>Converts an operand for <paramref name="user"/>, as a message names it.</summary>
    protected BoundNode Convert(Operand operand, ExprType type, string user)
    {
        if (Conversions.Cost(operand.Type, type, Language) is null)
        {
            var needed = type is { Kind: Kind.List, Element.IsNumber: true } ? "an array of numbers" : type.ToString();
            return Mismatch(operand, $"{user} needs {needed}", type.Kind == Kind.List);
        }

        if (operand.Node.Constant is not string text || Literals.Parse(text, type) is not var (node, complaint))
            return Conversions.Apply(operand.Node, type, Language);
        if (complaint is not null)
            Output.Diagnostics.Report(operand.Span, complaint);
        if (complaint is not null && type.Kind == Kind.Zone)
            Suggester.Offer(text, Candidate.Of(ZoneNames.Regions));
        return node;
    }

    /// <summary>Gives values one type, as the branches of a conditional need. All are errors if there is none.</summary>
    protected BoundNode[] Unify(IReadOnlyList<Operand> operands, string what)
    {
        var type = ExprType.Null;
        var first = operands[0];
        foreach (var operand in operands)
        {
            first = type.Kind == Kind.Null ? operand : first;
            if ((Conversions.Common(type, operand.Type, Language) ?? Mixed(type, operand.Type)) is { } common)
            {
                type = common;
                continue;
            }

            var isAboutArrays = (type.Kind == Kind.List) != (operand.Kind == Kind.List);
            Fail(
                operand.Span,
                Messages.NoCommonType(isAboutArrays, what, first.Quoted, type.ToString(), operand.Quoted, operand.Type.ToString()));
            type = ExprType.Error;
        }

        if (type.Kind == Kind.Error)
            return [.. operands.Select(_ => Nodes.Error)];
        return [.. operands.Select(operand => Nodes.Retyped(Conversions.Apply(operand.Node, type, Language), type))];
    }

    /// <summary>The type of branches that have no common one, if the language allows them.</summary>
    protected virtual ExprType? Mixed(ExprType first, ExprType second) => null;

    protected BoundNode Choose(IReadOnlyList<(BoundNode When, Operand Then)> branches, Operand? otherwise)
    {
        var results = Unify(
            [.. branches.Select(branch => branch.Then), otherwise ?? new(Nodes.Literal(null), branches[0].Then.Span)], "The results");
        return Nodes.Conditional(branches.Select((branch, i) => (branch.When, results[i])), results[branches.Count]);
    }

    protected virtual BoundNode Condition(Operand operand) => Conversions.Cost(operand.Type, ExprType.Bool, Language) is null
        ? Mismatch(operand, $"A condition must be true or false{(operand.Type.IsNumber ? ", as a comparison with 0 is" : "")}")
        : Conversions.Apply(operand.Node, ExprType.Bool, Language);

    /// <summary>An operand as an integer or a real, whichever it is.</summary>
    protected virtual BoundNode Number(Operand operand, string user) =>
        operand.Type.IsNumber
            ? operand.Node
            : Convert(
                operand,
                operand.Kind is Kind.Bool or Kind.Null && Conversions.Cost(operand.Type, ExprType.Int, Language) is not null
                    ? ExprType.Int
                    : ExprType.Real,
                user);

    protected BoundNode Printed(Operand operand, string user) =>
        Conversions.IsPrintable(operand.Type) && operand.Kind != Kind.List
            ? Conversions.Apply(operand.Node, ExprType.Text, Language)
            : Mismatch(operand, $"{user} needs a string or a number");

    protected string? LiteralText(SyntaxNode syntax, string what)
    {
        if (syntax.WithoutParentheses is LiteralSyntax { Value: string text })
            return text;
        Fail(syntax.Span, Messages.NeedsLiteral(what));
        return null;
    }

    /// <summary>Folds from the left without letting the tree grow deep.</summary>
    protected static BoundNode Fold(IEnumerable<BoundNode> nodes, Func<BoundNode, BoundNode, BoundNode> combine)
    {
        var sequence = new Sequence();
        return sequence.Finish(nodes.Aggregate((left, right) => combine(sequence.Shallow(left), right)));
    }
}
