using PointMap.Compiler.Bound;
using PointMap.Compiler.Diagnostics;
using PointMap.Compiler.Functions;
using PointMap.Compiler.Syntax;
using PointMap.Shared;
using static PointMap.Compiler.CSharp.CodeParts;

namespace PointMap.Compiler.Binding;

/// <summary>Every number is a float64 here. A comparison stays a bool until it is used as a number, which only saves work.</summary>
internal sealed class FormulaBinder(BindingSession session, BoundMember output) : Binder(session, output, Language.Formula)
{
    private static readonly Dictionary<string, object?> Constants =
        new(StringComparer.OrdinalIgnoreCase) { ["pi"] = Math.PI, ["e"] = Math.E, ["true"] = true, ["false"] = false, ["none"] = null };

    private static readonly BoundNode Omitted = Nodes.Literal(long.MinValue);

    protected override IEnumerable<string> BuiltInNames => Constants.Keys;

    /// <summary>An integer that is only passed on keeps its digits, where the point can hold them.</summary>
    public override Operand BindRoot(SyntaxNode syntax)
    {
        var result = Bind(syntax);
        var keepsDigits = Member.Shape?.Type is DataType.Int64 or DataType.UInt64 or DataType.String && !Member.Spec.IsScaled;
        return result.Type.IsInteger && !keepsDigits ? result with { Node = Number(result, "") } : result;
    }

    protected override Operand BindName(SyntaxNode syntax)
    {
        if (syntax is not NameSyntax word || Resolve(word) is not null)
            return base.BindName(syntax);
        if (word.Name == "E")
            Warn(word.Span, Messages.ConstantE());
        return Constants.TryGetValue(word.Name, out var constant) ? new(Nodes.Literal(constant), word.Span)
            : word.Name.Equals("null", StringComparison.OrdinalIgnoreCase) ? new(Fail(word.Span, Messages.NullInFormula()), word.Span)
            : base.BindName(syntax);
    }

    protected override BoundNode BindValue(SyntaxNode syntax) => syntax switch
    {
        OperatorSyntax { Operator: Operator.Not } not => Operators.Not(IsTrue(Bind(not.Operands[0]))),
        IndexSyntax index => Bind(index.Target) is { Kind: Kind.List } list
            ? Nodes.Let(
                list.Node,
                Whole(index.Index),
                (items, at) => Boxes.At(items, Nodes.Call(Choice(Arg0 < 0, Arg0 + Arg1, Arg0), ExprType.Int, at, Folds.Size(items))))
            : Nodes.TryCall(
                Call("CodePoints.At", Arg0, Arg1),
                ExprType.Text,
                Convert(Output.Parts[index.Target], ExprType.Text, "An index"),
                Whole(index.Index)),
        SliceSyntax slice => Nodes.TryCall(
            Call("CodePoints.Slice", Scratch, Arg0, Arg1, Arg2, Arg3),
            ExprType.Text,
            [Convert(Bind(slice.Target), ExprType.Text, "A slice"), .. Enumerable.Range(0, 3).Select(i => SliceBound(slice, i))]),
        _ => base.BindValue(syntax),
    };

    private BoundNode SliceBound(SliceSyntax slice, int index)
    {
        if (slice.Bounds.ElementAtOrDefault(index) is not { } bound)
            return Omitted;
        var whole = Whole(bound);
        return Output.Parts[bound].Kind == Kind.Null ? Omitted : whole;
    }

    /// <summary>As in Python, <c>a &lt; b &lt; c</c> is <c>a &lt; b and b &lt; c</c>.</summary>
    protected override BoundNode BindChain(ChainSyntax chain)
    {
        if (chain.Links.Count == 1 || !Operators.IsComparison(chain.Links[0].Operator))
            return base.BindChain(chain);
        var sequence = new Sequence();
        var operands = chain.Children.Select(Bind).Select(operand => operand with { Node = sequence.Share(operand.Node) }).ToList();
        return sequence.Finish(Fold(chain.Links.Select((link, i) => BindLink(link, operands[i], operands[i + 1])), Operators.And));
    }

    protected override BoundNode BindLink(Link link, Operand left, Operand right)
    {
        if (link.Operator is Operator.And or Operator.Or)
        {
            var holds = IsTrue(left);
            var isAnd = link.Operator == Operator.And;
            return Choose([(isAnd ? Operators.Not(holds) : holds, new(Nodes.Literal(!isAnd), left.Span))], right);
        }

        if (link.Operator == Operator.Add && (left.Kind == Kind.Text || right.Kind == Kind.Text))
            return Operators.Concat(Printed(left, "'+'"), Printed(right, "'+'"));
        if (!Operators.IsComparison(link.Operator))
            return base.BindLink(link, left, right);
        if (left.Kind == Kind.Null || right.Kind == Kind.Null)
            Warn(link.Span, Messages.ComparedWithNone());
        return Compare(link.Operator, left, right, Operators.CompareLoosely);
    }

    protected override BoundNode Number(Operand operand, string user) => Convert(operand, ExprType.Real, user);

    protected override ExprType? Mixed(ExprType first, ExprType second) =>
        first.Kind <= Kind.Dynamic && second.Kind <= Kind.Dynamic ? ExprType.Dynamic : null;

    protected override BoundNode Condition(Operand operand) => operand.Kind switch
    {
        Kind.Text => Nodes.Call(Arg0.Member("Length") > 0, ExprType.Bool, operand.Node),
        Kind.Dynamic => Nodes.Call(Arg0.Member("IsTruthy"), ExprType.Bool, operand.Node),
        < Kind.Text => Conversions.Apply(operand.Node, ExprType.Bool, Language),
        _ => Mismatch(operand, "A condition needs a number or a string"),
    };

    protected override bool IsOverPeriod(CallSyntax call) =>
        FunctionTable.Find(Language, call.Name, isMember: false) is [{ IsForMetrics: true }];

    protected override BoundNode BindForm(string name, CallSyntax call) => name switch
    {
        "gt" => CompareValues(Operator.Greater, call),
        "gte" => CompareValues(Operator.GreaterOrEqual, call),
        "lt" => CompareValues(Operator.Less, call),
        "lte" => CompareValues(Operator.LessOrEqual, call),
        "eq" => CompareValues(Operator.Equal, call),
        "neq" => CompareValues(Operator.NotEqual, call),
        "isnan" =>
            Bind(call.Arguments[0]) is var value && value.Kind == Kind.Text
                ? Never(call, "a string")
                : Nodes.Call(Call("double.IsNaN", Arg0), ExprType.Bool, Number(value, "'isnan'")),
        "if" or "elif" => If(call),
        "jp" => JsonValue(call),
        "join" => Join(call),
        "format" => Format(call),
        "timestamp" when call.Arguments.Count == 0 => ReadClock(Call("Dates.UnixSeconds", Clock), ExprType.Real),
        "timestamp" or "pretrigger" => Remembered(call, name == "timestamp"),
        "mktime" or "localtime" => InZone(call, name == "mktime"),
        "TimeWeightedAvg" => Weighted(call, ("locf", AggregateFunction.HeldAvg), ("linear", AggregateFunction.LinearAvg)),
        "TimeWeightedStDev" => Weighted(call, ("f", AggregateFunction.HeldStDev), ("p", AggregateFunction.HeldPopulationStDev)),
        _ => Aggregate((AggregateFunction)Enum.Parse(typeof(AggregateFunction), name, ignoreCase: true), call, call.Arguments),
    };

    /// <summary>For <c>and</c>, <c>or</c> and <c>not</c>, no value is false.</summary>
    private BoundNode IsTrue(Operand operand) => Nodes.Coalesce(Condition(operand), Nodes.False);

    private BoundNode Whole(SyntaxNode syntax) => Convert(Bind(syntax), ExprType.Int, "An index");

    private BoundNode Never(CallSyntax call, string given)
    {
        Warn(call.Function.Span, Messages.NeverHasValue(call.Name, given));
        return Nodes.Null(ExprType.Bool);
    }

    private BoundNode CompareValues(Operator op, CallSyntax call)
    {
        var left = Bind(call.Arguments[0]);
        var right = Bind(call.Arguments[1]);
        var isMixed = left.Kind <= Kind.Text
            && right.Kind <= Kind.Text
            && ComparedType(left.Type, right.Type) is null
            && (left.Member?.Enum ?? right.Member?.Enum) is null;
        return isMixed
            ? Never(call, "a number and a string")
            : Compare(op, left, right, op == Operator.NotEqual ? Operators.Compare : Operators.CompareLoosely);
    }

    private BoundNode If(CallSyntax last)
    {
        var links = new List<CallSyntax> { last };
        while (links[0].Name.Equals("elif", StringComparison.OrdinalIgnoreCase))
        {
            if (links[0].Target is not CallSyntax { Arguments.Count: 2 } before || before.Name.ToUpperInvariant() is not ("IF" or "ELIF"))
                return Fail(links[0].Function.Span, Messages.StrayElif());
            links.Insert(0, before);
        }

        return Choose(
            [.. links.Select(link => (Condition(Bind(link.Arguments[0])), Bind(link.Arguments[1])))],
            last.Arguments.Count == 3 ? Bind(last.Arguments[2]) : null);
    }

    private BoundNode JsonValue(CallSyntax call)
    {
        var json = Convert(Bind(call.Arguments[0]), ExprType.Text, "'jp'");
        return LiteralText(call.Arguments[1], "The path of 'jp'") is null
            ? Nodes.Error
            : Nodes.TryCall(
                Arg1.Invoke("Select", Scratch, Arg0), ExprType.Dynamic, json, Convert(Bind(call.Arguments[1]), new(Kind.JsonPath), "'jp'"));
    }

    private BoundNode Join(CallSyntax call) => Nodes.Let(Printed(Bind(call.Arguments[0]), "'join'"), separator =>
        Fold(
            call.Arguments.Skip(1).Select(argument => Printed(Bind(argument), "'join'")),
            (a, b) => Operators.Concat(Operators.Concat(a, separator), b)));

    private BoundNode Format(CallSyntax call)
    {
        var format = Bind(call.Arguments[0]);
        var values = call.Arguments.Skip(1).Select(Bind).ToList();
        foreach (var part in (format.Node.Constant is string text ? TextFormatSyntax.Parse(text) : null)?.Where(part => part.Literal is null)
            ?? [])
        {
            if (part.Argument >= values.Count)
                return Fail(format.Span, Messages.FormatNeedsMore(part.Argument + 1, values.Count));
            if (part.Conversion is not ('s' or 'S' or 'b' or 'B') && values[part.Argument].Kind == Kind.Text)
                return Mismatch(values[part.Argument], $"%{part.Conversion} needs a number");
        }

        var arguments = values.Select(
            value => value.Kind is Kind.Text or Kind.Dynamic or Kind.Int or Kind.Wide ? value.Node : Number(value, "'format'"));
        return Nodes.TryCall(
            Arg0.Invoke("Apply", Scratch, Arg1),
            ExprType.Text,
            Convert(format, new(Kind.Format), "'format'"),
            Boxes.List(ExprType.Dynamic, arguments));
    }

    private BoundNode Remembered(CallSyntax call, bool ofTime)
    {
        if (Scope is not null)
            return Fail(call.Function.Span, Messages.HistoryInMetric(call.Name));
        var argument = call.Arguments[0].WithoutParentheses;
        var earlier = argument is CallSyntax { Arguments: [var inner] } pretrigger
            && ofTime
            && pretrigger.Name.Equals("pretrigger", StringComparison.OrdinalIgnoreCase)
            ? inner
            : null;
        var operand = Bind(earlier ?? argument);
        if (operand.Node.IsError)
            return operand.Node;
        if (operand.Member is not { } point || operand.Kind == Kind.List)
            return Fail(operand.Span, Messages.NeedsSinglePoint(call.Name));
        var memory = Session.MemoryOf(point, ofTime);
        if (ofTime && earlier is null)
            return Nodes.Coalesce(memory.Current, Nodes.Read(memory.Slot));
        Output.WaitsForSample = true;
        return Nodes.Read(memory.Slot);
    }

    /// <summary>The zone is the argument that is text, first or last.</summary>
    private BoundNode InZone(CallSyntax call, bool isMakeTime)
    {
        var operands = call.Arguments.Select(Bind).ToList();
        if (operands.Exists(operand => operand.Node.IsError))
            return Nodes.Error;
        var at = operands[0].Kind == Kind.Text ? 0 : operands[operands.Count - 1].Kind == Kind.Text ? operands.Count - 1 : -1;
        var zone = at < 0 ? Nodes.Code("Zone.Utc", new(Kind.Zone)) : Convert(operands[at], new(Kind.Zone), $"'{call.Name}'");
        var numbers = operands.Where((_, i) => i != at).ToList();
        if (isMakeTime ? numbers.Count is < 3 or > 6 : numbers.Count != 1)
            return WrongCount(call.Function, operands.Count, FunctionTable.Find(Language, call.Name, isMember: false));
        if (at < 0)
            WarnOfUtc(call.Function, isMakeTime ? "mktime(ZONE, year, …)" : "localtime(seconds, ZONE)");
        if (!isMakeTime)
            return Nodes.TryCall(
                Call("Dates.FromUnixSeconds", Arg0, Arg1), ExprType.Of(MomentKind.Zoned), Number(numbers[0], "'localtime'"), zone);
        var fields = Enumerable.Range(0, 6).Select(
            i =>
                Convert(
                    i < numbers.Count ? numbers[i] : new(Nodes.Literal(0), call.Span), i < 5 ? ExprType.Int : ExprType.Real, "'mktime'"));
        return Nodes.TryCall(Call("Dates.MakeTime", Arg0, Arg1, Arg2, Arg3, Arg4, Arg5, Arg6), ExprType.Real, [zone, .. fields]);
    }

    private BoundNode Weighted(CallSyntax call, params (string Mode, AggregateFunction Function)[] modes)
    {
        if ((call.Arguments.Count == 1 ? modes[0].Mode : LiteralText(call.Arguments[1], "The mode")) is not { } mode)
            return Nodes.Error;
        return Array.FindIndex(modes, known => known.Mode.Equals(mode, StringComparison.OrdinalIgnoreCase)) is >= 0 and var found
            ? Aggregate(modes[found].Function, call, [call.Arguments[0]])
            : Fail(call.Arguments[1].Span, Messages.UnknownMode(call.Name, modes[0].Mode, modes[1].Mode, mode));
    }
}
