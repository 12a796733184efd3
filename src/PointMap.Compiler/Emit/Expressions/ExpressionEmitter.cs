using PointMap.Compiler.Bound;

namespace PointMap.Compiler.Emit;

/// <summary>The one emitter: from a bound tree to C#, within one generated method.</summary>
internal sealed class ExpressionEmitter(DeviceContext context, Operands operands, string clock)
{
    private const int LongestExpression = 140, MostElseIfs = 16;

    private readonly Dictionary<BoundVariable, string> _variables = [];
    private int _locals;
    private (Code Nullable, Code Guard, Code Value) _lastUnwrapped;

    public bool UsesScratch { get; set; }

    /// <summary>Adds to the attempt what must hold and happen first, and gives the value.</summary>
    public Code Emit(BoundNode node, Attempt attempt)
    {
        var code = node switch
        {
            BoundLiteral literal => EmitLiteral(literal, attempt),
            BoundStatic constant => Code.Primary(context.FieldFor(constant)),
            BoundSlot read => EmitSlot(read, attempt),
            BoundSampled sampled => context.Sampled(sampled.Point),
            BoundVariable variable => variable.MayBeNull ? Unwrap(Code.Primary(_variables[variable]), attempt) : Code.Primary(_variables[variable]),
            BoundCall call => EmitCall(call, attempt),
            BoundConditional conditional => EmitConditional(conditional, attempt),
            BoundCoalesce coalesce => EmitCoalesce(coalesce, attempt),
            BoundHasValue test => EmitHasValue(test.Operand, attempt),
            BoundLet let => EmitLet(let, attempt),
            BoundList list => EmitList(list, attempt),
            _ => EmitLoop((BoundLoop)node, attempt),
        };
        return code.Text.Length > LongestExpression ? Spill(code, node.Kind, attempt) : code;
    }

    private Code Spill(Code code, Kind kind, Attempt attempt, bool isNullable = false)
    {
        if (code.IsSimple)
            return code;
        var local = NewLocal();
        attempt.Run($"{CSharpTypes.Of(kind)}{(isNullable ? "?" : "")} {local} = {code};");
        return Code.Primary(local);
    }

    private string NewLocal(string stem = "t") => stem + ++_locals;

    private Code EmitLiteral(BoundLiteral literal, Attempt attempt)
    {
        if (literal.IsNull)
            attempt.Guard(Code.Primary("false"));
        return literal.Value switch
        {
            null => Code.Primary($"default({CSharpTypes.Of(literal.Kind)})!"),
            bool truth => Code.Primary(CSharpText.Bool(truth)),
            long whole => Code.Primary(operands.Number(whole)),
            ulong wide => new($"(Int128){wide}UL", Rank.Unary),
            double real => Code.Primary(operands.Number(real)),
            var text => Code.Primary($"Text.Of({CSharpText.Literal((string)text)})"),
        };
    }

    private Code Unwrap(Code nullable, Attempt attempt)
    {
        var local = NewLocal();
        _lastUnwrapped = (nullable, new($"{nullable.Within(Rank.Shift)} is {{ }} {local}", Rank.Relational), Code.Primary(local));
        attempt.Guard(_lastUnwrapped.Guard);
        return _lastUnwrapped.Value;
    }

    /// <summary>The value as a nullable one, which leaves the attempt as sure as it was.</summary>
    private Code EmitNullable(BoundNode node, Attempt attempt)
    {
        var type = CSharpTypes.Of(node.Kind);
        if (!node.MayBeNull)
            return Emit(node, attempt);
        if (node is BoundVariable variable)
            return Code.Primary(_variables[variable]);
        if (node.IsNull)
            return new($"({type}?)null", Rank.Unary);
        var inner = attempt.Inner();
        var value = node is BoundCall { Operation.MayFail: true } call ? Invoke(call, inner) : Emit(node, inner);
        if (value == _lastUnwrapped.Value && inner.StatementsBefore(_lastUnwrapped.Guard) is { } statements)
        {
            attempt.Run(statements);
            return _lastUnwrapped.Nullable;
        }

        if (inner.HasOnlyGuards)
            return inner.IsEmpty ? value : new($"{inner.Condition} ? {value.Within(Rank.Or)} : ({type}?)null", Rank.Loose);
        var local = NewLocal();
        attempt.Run([$"{type}? {local} = null;", .. inner.Around($"{local} = {value};")]);
        return Code.Primary(local);
    }

    private Code EmitSlot(BoundSlot read, Attempt attempt)
    {
        attempt.Need(read.Slot);
        UsesScratch |= read.Kind == Kind.List;
        var field = operands.Field(read.Slot);
        return read.Kind switch
        {
            Kind.List => Code.Primary($"frame.Array({operands.Index(read.Slot)}).ToList(scratch)"),
            Kind.Text => Code.Primary($"frame.Text({operands.Index(read.Slot)}).Text"),
            Kind.Bool => new($"{field} != 0", Rank.Equality),
            Kind.Wide => new($"(Int128)unchecked((ulong){field})", Rank.Unary),
            _ => Code.Primary(field),
        };
    }

    private Code EmitCall(BoundCall call, Attempt attempt) => call.Operation.MayFail ? Unwrap(Invoke(call, attempt), attempt) : Invoke(call, attempt);

    private Code Invoke(BoundCall call, Attempt attempt)
    {
        var (operation, arguments) = (call.Operation, new Code[call.Arguments.Count]);
        for (var i = 0; i < arguments.Length; i++)
        {
            var (argument, isNullable) = (call.Arguments[i], operation.AcceptsNull(i));
            arguments[i] = isNullable ? EmitNullable(argument, attempt) : Emit(argument, attempt);
            if (Code.Repeats(operation.Template + operation.Requires, i) || arguments[i].Text.Length > LongestExpression)
                arguments[i] = Spill(arguments[i], argument.Kind, attempt, isNullable && argument.MayBeNull);
        }

        if (operation.Requires is { } requires)
            attempt.Guard(Code.Fill(requires, arguments));
        var template = operation.Template;
        UsesScratch |= template.Contains("$scratch");
        return Code.Fill(template.Contains("$") ? template.Replace("$clock", clock).Replace("$", "") : template, arguments);
    }

    private Code EmitHasValue(BoundNode operand, Attempt attempt) =>
        operand is BoundSlot read ? operands.IsGood(read.Slot) : new($"{EmitNullable(operand, attempt).Within(Rank.Shift)} is not null", Rank.Relational);

    private Code EmitLet(BoundLet let, Attempt attempt)
    {
        foreach (var (variable, value) in let.Bindings)
        {
            var code = EmitNullable(value, attempt);
            if (value.MayBeNull && code == _lastUnwrapped.Nullable && code.IsSimple)
                _variables[variable] = code.Text;
            else
                attempt.Run($"{CSharpTypes.Of(value.Kind)}{(value.MayBeNull ? "?" : "")} {_variables[variable] = NewLocal()} = {code};");
        }

        return Emit(let.Body, attempt);
    }

    private Code EmitCoalesce(BoundCoalesce coalesce, Attempt attempt)
    {
        var options = coalesce.Items.Select(item => (Attempt: attempt.Inner(), Item: item)).Select(option => (option.Attempt, Value: Emit(option.Item, option.Attempt))).ToList();
        if (options[0].Attempt.IsEmpty)
            return options[0].Value;
        if (options is [var (first, value), var (last, otherwise)] && first.HasOnlyGuards && last.IsEmpty)
            return Code.Choice(first.Condition, value, otherwise);

        var local = NewLocal();
        attempt.Run([$"{CSharpTypes.Of(coalesce.Kind)}? {local} = null;", .. options[0].Attempt.Around($"{local} = {options[0].Value};")]);
        foreach (var option in options.Skip(1))
            attempt.Run(Attempt.If($"if ({local} is null)", option.Attempt.Around($"{local} = {option.Value};")));
        return Result(local, coalesce, attempt);
    }

    private Code EmitConditional(BoundConditional conditional, Attempt attempt)
    {
        var firstCondition = Emit(conditional.Branches[0].When, attempt);
        if (conditional.Branches is [var only] && (conditional.Otherwise.IsNull || only.Then.IsNull))
        {
            attempt.Guard(only.Then.IsNull ? firstCondition.Negated() : firstCondition);
            return Emit(only.Then.IsNull ? conditional.Otherwise : only.Then, attempt);
        }

        var tests = conditional.Branches.Select(_ => attempt.Inner()).ToList();
        var conditions = conditional.Branches.Select((branch, i) => i == 0 ? firstCondition : Emit(branch.When, tests[i])).ToList();
        var results = conditional.Branches.Append((When: Nodes.True, Then: conditional.Otherwise))
            .Select(branch => (Attempt: attempt.Inner().Assuming(Implications.GoodIfTrue(branch.When)), Node: branch.Then))
            .Select(result => (result.Attempt, Value: result.Node.IsNull ? (Code?)null : Emit(result.Node, result.Attempt))).ToList();
        if (results is [({ IsEmpty: true }, { } then), ({ IsEmpty: true }, { } otherwise)])
            return Code.Choice(firstCondition, then, otherwise);

        var local = NewLocal();
        var bodies = results.Select(result => result.Value is null ? [] : result.Attempt.Around($"{local} = {result.Value};")).ToList();
        attempt.Run($"{CSharpTypes.Of(conditional.Kind)}? {local} = null;");
        if (tests.Count <= MostElseIfs && tests.TrueForAll(test => test.IsEmpty))
        {
            attempt.Run(conditions.SelectMany((condition, i) => Attempt.If($"{(i == 0 ? "" : "else ")}if ({condition})", bodies[i])));
            attempt.Run(conditional.Otherwise.IsNull ? [] : Attempt.Else(bodies[conditions.Count]));
        }
        else
        {
            var ladder = conditions.SelectMany((condition, i) => tests[i].Flat().Concat(Attempt.If($"if ({condition})", [.. bodies[i], "break;"])));
            attempt.Run(["do", .. Attempt.Braced(ladder.Concat(bodies[conditions.Count])), "while (false);"]);
        }

        return Result(local, conditional, attempt);
    }

    /// <summary>The value of a nullable local that a node's statements have filled.</summary>
    private Code Result(string local, BoundNode node, Attempt attempt) =>
        node.MayBeNull ? Unwrap(Code.Primary(local), attempt) : Code.Primary(CSharpTypes.IsClass(node.Kind) ? $"{local}!" : $"{local}.GetValueOrDefault()");

    private Code EmitList(BoundList list, Attempt attempt)
    {
        var local = NewLocal("list");
        UsesScratch = true;
        attempt.Run($"var {local} = scratch.NewList({list.Items.Count});");
        for (var i = 0; i < list.Items.Count; i++)
            attempt.Run($"{local}.Set({i}, {Emit(list.Items[i], attempt)});");
        return Code.Primary(local);
    }

    private Code EmitLoop(BoundLoop loop, Attempt attempt)
    {
        var source = Spill(Emit(loop.Source, attempt), Kind.List, attempt);
        var (results, count, index, item) = (NewLocal("list"), NewLocal("count"), NewLocal("i"), _variables[loop.Item] = NewLocal("item"));
        var each = attempt.Inner();
        if (loop.Filter is not null)
            each.Guard(Emit(loop.Filter, each));
        var body = each.Around($"{results}.Set({count}++, {Emit(loop.Result, each)});");
        UsesScratch = true;
        attempt.Run(
        [
            $"var {results} = scratch.NewList({source}.Count);",
            $"var {count} = 0;",
            .. Attempt.If($"for (var {index} = 0; {index} < {source}.Count; {index}++)", [$"var {item} = {source}[{index}];", .. body]),
        ]);
        return Code.Primary($"{results}.Take({count})");
    }
}
