using PointMap.Compiler.Bound;
using PointMap.Compiler.CSharp;

namespace PointMap.Compiler.Emit;

/// <summary>The one emitter: from a bound tree to C#, within one generated method.</summary>
internal sealed partial class ExpressionEmitter(DeviceContext context, Operands operands, Code clock)
{
    private const int LongestExpression = 140, MostElseIfs = 16;

    private readonly Dictionary<BoundVariable, Code> _variables = [];
    private int _locals;
    private (Code Nullable, Code Guard, Code Value) _lastUnwrapped;

    public bool UsesScratch { get; set; }

    /// <summary>Adds to the attempt what must hold and happen first, and gives the value.</summary>
    public Code Emit(BoundNode node, Attempt attempt)
    {
        var code = node switch
        {
            _ when _aroundLoops is not null && IsWorthHoisting(node) => EmitBeforeLoops(node, attempt),
            BoundLiteral literal => EmitLiteral(literal, attempt),
            BoundStatic constant => Code.Name(context.FieldFor(constant)),
            BoundSlot read => EmitSlot(read, attempt),
            BoundSampled sampled => context.Sampled(sampled.Point, operands),
            BoundVariable variable => variable.MayBeNull ? Unwrap(_variables[variable], attempt) : _variables[variable],
            BoundCall call => call.Operation.MayFail ? Unwrap(Invoke(call, attempt), attempt) : Invoke(call, attempt),
            BoundConditional conditional => EmitConditional(conditional, attempt),
            BoundCoalesce coalesce => EmitCoalesce(coalesce, attempt),
            BoundHasValue { Operand: BoundSlot read } => operands.IsGood(read.Slot),
            BoundHasValue test => EmitNullable(test.Operand, attempt).Is("not null"),
            BoundLet let => EmitLet(let, attempt),
            BoundPointRead read => Unwrap(EmitPointRead(read, attempt), attempt),
            BoundCells cells => EmitCells(cells, attempt),
            BoundList list => EmitList(list, attempt),
            BoundFold fold => EmitFold(fold, attempt),
            _ => EmitLoop((BoundLoop)node, attempt),
        };
        return code.Text.Length > LongestExpression ? Spill(code, node.Kind, attempt) : code;
    }

    private static Statement Assign(Code local, Code value) => Statement.Do($"{local} = {value}");

    private static Statement Declare(Code local, Kind kind, bool isNullable, Code value) =>
        Statement.Declare(CSharpTypes.Of(kind) + (isNullable ? "?" : ""), local.Text, value);

    private static Statement DeclareEmpty(Code local, Kind kind) => Declare(local, kind, isNullable: true, Code.Name("null"));

    private static Code NullOf(Kind kind) => Code.Name("null").Cast(CSharpTypes.Of(kind) + "?");

    private Code Spill(Code code, Kind kind, Attempt attempt, bool isNullable = false)
    {
        if (code.IsSimple)
            return code;
        var local = NewLocal();
        attempt.Run(Declare(local, kind, isNullable, code));
        return local;
    }

    private Code NewLocal(string stem = "t") => Code.Name(stem + ++_locals);

    private Code EmitLiteral(BoundLiteral literal, Attempt attempt)
    {
        if (literal.IsNull)
            attempt.Guard(Code.False);
        return literal.Value switch
        {
            null => Code.Primary($"default({CSharpTypes.Of(literal.Kind)})!"),
            bool truth => truth ? Code.True : Code.False,
            long whole => operands.Number(whole),
            ulong wide => Code.Name($"{wide}UL").Cast("Int128"),
            double real => operands.Number(real),
            var text => Code.Primary($"Text.Of({CSharpText.Literal((string)text)})"),
        };
    }

    private Code Unwrap(Code nullable, Attempt attempt)
    {
        var local = NewLocal();
        var guard = nullable.Is($"{{ }} {local}");
        _lastUnwrapped = (nullable, guard, local);
        attempt.Guard(guard);
        return local;
    }

    /// <summary>The value as a nullable one, which leaves the attempt as sure as it was.</summary>
    private Code EmitNullable(BoundNode node, Attempt attempt)
    {
        if (!node.MayBeNull)
            return Emit(node, attempt);
        if (node is BoundVariable variable)
            return _variables[variable];
        if (node.IsNull)
            return NullOf(node.Kind);
        var inner = attempt.Inner();
        var isHoisted = _aroundLoops is not null && IsWorthHoisting(node);
        var value = node is BoundCall { Operation.MayFail: true } call && !isHoisted ? Invoke(call, inner) : Emit(node, inner);

        // What has just been unwrapped need not be wrapped again.
        if (value == _lastUnwrapped.Value && inner.StatementsBefore(_lastUnwrapped.Guard) is { } statements)
        {
            attempt.Run(statements);
            return _lastUnwrapped.Nullable;
        }

        if (inner.IsEmpty)
            return value;
        if (inner.HasOnlyGuards)
            return new($"{inner.Condition.Within(Rank.Or)} ? {value.Within(Rank.Or)} : {NullOf(node.Kind)}", Rank.Loose);
        var local = NewLocal();
        attempt.Run([DeclareEmpty(local, node.Kind), .. inner.Around(Assign(local, value))]);
        return local;
    }

    private Code EmitSlot(BoundSlot read, Attempt attempt)
    {
        if (read.MayBeNull)
            attempt.Need(read.Slot);
        UsesScratch |= read.Kind == Kind.List;
        var field = operands.Field(read.Slot);
        return read.Kind switch
        {
            Kind.List => Code.Primary($"{operands.Cells(read.Slot)}.ToList(scratch)"),
            Kind.Text => Code.Primary($"frame.Text({operands.Index(read.Slot)}).Text"),
            Kind.Bool => Code.Binary(field, BinaryOperator.NotEqual, Code.Name("0")),
            Kind.Wide => Code.Primary($"unchecked((ulong){field})").Cast("Int128"),
            _ => field,
        };
    }

    private Code Invoke(BoundCall call, Attempt attempt)
    {
        var operation = call.Operation;
        var arguments = new Code[call.Arguments.Count];
        for (var i = 0; i < arguments.Length; i++)
        {
            var argument = call.Arguments[i];
            var isNullable = operation.AcceptsNull(i);
            arguments[i] = isNullable ? EmitNullable(argument, attempt) : Emit(argument, attempt);
            if (operation.Repeats(i) || arguments[i].Text.Length > LongestExpression)
                arguments[i] = Spill(arguments[i], argument.Kind, attempt, isNullable && argument.MayBeNull);
        }

        var filling = new Filling(arguments, clock);
        if (operation.Requires is { } requires)
            attempt.Guard(requires.Fill(filling));
        UsesScratch |= operation.Template.Uses.HasFlag(Ambient.Scratch);
        return operation.Template.Fill(filling);
    }

    private Code EmitLet(BoundLet let, Attempt attempt)
    {
        foreach (var (variable, value) in let.Bindings)
        {
            var code = EmitNullable(value, attempt);
            var hasLocal = value.MayBeNull && code == _lastUnwrapped.Nullable && code.IsSimple;
            _variables[variable] = hasLocal ? code : NewLocal();
            if (!hasLocal)
                attempt.Run(Declare(_variables[variable], value.Kind, value.MayBeNull, code));
        }

        return Emit(let.Body, attempt);
    }

    private Code EmitCoalesce(BoundCoalesce coalesce, Attempt attempt)
    {
        var options = coalesce.Items.Select(item => EmitApart(item, attempt.Inner())).ToList();
        var first = options[0];
        if (first.Attempt.IsEmpty)
            return first.Value;
        if (options is [_, var last] && first.Attempt.HasOnlyGuards && last.Attempt.IsEmpty)
            return Code.Choice(first.Attempt.Condition, first.Value, last.Value);

        var local = NewLocal();
        attempt.Run([DeclareEmpty(local, coalesce.Kind), .. first.AssignTo(local)]);
        foreach (var option in options.Skip(1))
            attempt.Run(Statement.If(local.Is("null"), option.AssignTo(local)));
        return Result(local, coalesce, attempt);
    }

    private Code EmitConditional(BoundConditional conditional, Attempt attempt)
    {
        var branches = conditional.Branches;
        var firstCondition = Emit(branches[0].When, attempt);
        if (branches is [var only] && (conditional.Otherwise.IsNull || only.Then.IsNull))
        {
            attempt.Guard(only.Then.IsNull ? firstCondition.Not() : firstCondition);
            return Emit(only.Then.IsNull ? conditional.Otherwise : only.Then, attempt);
        }

        var tests = branches.Skip(1).Select(branch => EmitApart(branch.When, attempt.Inner())).ToList();
        tests.Insert(0, new(attempt.Inner(), firstCondition));
        var results = branches.Append((When: Nodes.True, Then: conditional.Otherwise))
            .Select(
                branch =>
                    branch.Then.IsNull ? null : EmitApart(branch.Then, attempt.Inner().Assuming(Implications.GoodIfTrue(branch.When))))
            .ToList();
        if (results is [{ Attempt.IsEmpty: true } then, { Attempt.IsEmpty: true } otherwise])
            return Code.Choice(firstCondition, then.Value, otherwise.Value);

        var local = NewLocal();
        attempt.Run(DeclareEmpty(local, conditional.Kind), Choose(tests, results.ConvertAll(result => result?.AssignTo(local) ?? [])));
        return Result(local, conditional, attempt);
    }

    /// <summary>Runs the body of the first test that is true, or else the last body. A test without a value runs none.</summary>
    private static Statement Choose(List<Branch> tests, List<IReadOnlyList<Statement>> bodies)
    {
        if (tests.Count <= MostElseIfs && tests.TrueForAll(test => test.Attempt.IsEmpty))
            return Statement.If([.. tests.Select((test, i) => (test.Value, bodies[i]))], bodies[tests.Count]);
        var ladder = tests.SelectMany((test, i) => test.Attempt.Flat().Append(Statement.If(test.Value, [.. bodies[i], Statement.Break])));
        return Statement.Breakable([.. ladder, .. bodies[tests.Count]]);
    }

    private Branch EmitApart(BoundNode node, Attempt own) => new(own, Emit(node, own));

    /// <summary>The value of a nullable local that a node's statements have filled.</summary>
    private Code Result(Code local, BoundNode node, Attempt attempt)
    {
        if (node.MayBeNull)
            return Unwrap(local, attempt);
        return Code.Primary(CSharpTypes.IsClass(node.Kind) ? $"{local}!" : $"{local}.GetValueOrDefault()");
    }

    /// <summary>A value with an attempt of its own, which runs only if the value is needed.</summary>
    private sealed record Branch(Attempt Attempt, Code Value)
    {
        public IReadOnlyList<Statement> AssignTo(Code local) => Attempt.Around(Assign(local, Value));
    }
}
