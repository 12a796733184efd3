using PointMap.Compiler.Bound;
using PointMap.Compiler.CSharp;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Emit;

/// <summary>When a slot that is stored to loses the value that it had.</summary>
internal enum Clearing
{
    /// <summary>At the start of the method.</summary>
    Always,

    /// <summary>Only if the statements are reached.</summary>
    WhenReached,

    /// <summary>Only by getting a new one.</summary>
    Never,
}

/// <summary>Writes statements that store values in the frame, and notes the changes of quality that must come before them.</summary>
internal sealed class StoreEmitter(DeviceContext context, Operands operands)
{
    private readonly ExpressionEmitter _expressions = new(context, operands, Code.Name("frame.Ticks"));

    /// <summary>The slots that earlier statements always make Good.</summary>
    private readonly List<Slot> _sure = [];

    public Operands Operands { get; } = operands;

    public MaskChanges Masks { get; } = new();

    public Attempt NewAttempt() => new Attempt(Operands).Assuming(_sure);

    /// <summary>Ends the work on one point.</summary>
    public Step Finish(string comment, IReadOnlyList<Statement> statements, SourceSpan? origin = null)
    {
        var usesScratch = _expressions.UsesScratch;
        _expressions.UsesScratch = false;
        if (usesScratch)
            statements = [Statement.Do("scratch = frame.ResetScratch()"), .. statements];
        return new(CSharpText.Comment(comment), statements, origin, usesScratch);
    }

    /// <summary>Stores a value in a slot, if it has one.</summary>
    /// <param name="slot">Where to.</param>
    /// <param name="value">Of the slot's type.</param>
    /// <param name="range">The point whose <c>min</c> and <c>max</c> apply.</param>
    /// <param name="clearing">When the slot loses the value that it had.</param>
    /// <param name="outer">The attempt that the statements will stand in.</param>
    /// <param name="judgesRate">It is a counter with a <c>maxRate</c>, and this is an evaluation.</param>
    public IReadOnlyList<Statement> Store(
        Slot slot, BoundNode value, MemberSymbol? range, Clearing clearing = Clearing.Always, Attempt? outer = null, bool judgesRate = false)
    {
        var (min, max) = Limits(range);
        var hasRange = min is not null || max is not null || judgesRate;
        var reset = Clear(slot, clearing, hasRange);
        if (value.IsNull)
            return reset;

        var attempt = outer?.Inner() ?? NewAttempt();
        var shape = DeviceContext.ShapeOf(slot);
        if (shape.IsArray)
            return [.. reset, .. StoreArray(slot, value, range, attempt)];

        var field = Operands.Field(slot);
        var code = _expressions.Emit(value, attempt);
        var assignment = shape.Type == DataType.String
            ? Statement.Do($"frame.Text({Operands.Index(slot)}).Set({code})")
            : Statement.Do($"{field} = {AsBits(code, value.Kind)}");
        if (hasRange)
        {
            Code[] limits = min is null && max is null ? [] : [InRange(field, shape.Type, min, max)];
            var inRange = Code.All(judgesRate ? [.. limits, Code.Primary($"frame.FitsMaxRate({Operands.Index(slot)})")] : limits);
            var judgement = Statement.If([(inRange, [Operands.SetGood(slot, true)])], [Operands.SetUncertain(slot, true)]);
            return [.. reset, .. attempt.Around(assignment, judgement)];
        }

        // Values are mostly there, so it is their absence that should cost an instruction.
        if (clearing == Clearing.Always && attempt.AroundOrElse(assignment, () => Operands.SetGood(slot, false)) is { } eitherOr)
        {
            Masks.Set(slot, Plane.Good);
            return eitherOr;
        }

        if (attempt.CanFail || clearing != Clearing.Always)
            return [.. reset, .. attempt.Around(assignment, Operands.SetGood(slot, true))];
        Masks.Set(slot, Plane.Good);
        _sure.Add(slot);
        return attempt.Around(assignment);
    }

    /// <summary>Stores a value in element <c>i</c> of the array <c>cells</c>, which has been marked as having none.</summary>
    public IReadOnlyList<Statement> StoreElement(DataType type, BoundNode value, MemberSymbol? range)
    {
        var attempt = NewAttempt();
        var (min, max) = Limits(range);
        var bits = AsBits(_expressions.Emit(value, attempt), value.Kind);
        var accessor = type.IsFloat() ? "Real" : "Integer";
        var quality = Code.Name("Quality.Good");
        if (min is not null || max is not null)
            quality = Code.Choice(
                InRange(Code.Primary($"cells.Get{accessor}(i)"), type, min, max), quality, Code.Name("Quality.Uncertain"));
        return attempt.Around(Statement.Do($"cells.Set{accessor}(i, {bits})"), Statement.Do($"cells.Mark(i, {quality})"));
    }

    /// <summary>The statements that make some elements of an array Uncertain if they are beyond a point's limits.</summary>
    public Statement[] Limit(Code cells, string first, string count, MemberSymbol? range)
    {
        var (min, max) = Limits(range);
        if (min is null && max is null)
            return [];
        return [Statement.Do($"{cells}.Limit({first}, {count}, {Bound(min, "double.MinValue")}, {Bound(max, "double.MaxValue")})")];
    }

    private IReadOnlyList<Statement> StoreArray(Slot slot, BoundNode list, MemberSymbol? range, Attempt attempt)
    {
        var cells = Operands.Cells(slot);
        var kind = ExprType.Of(DeviceContext.ShapeOf(slot).Type).Kind;
        if (kind is Kind.Int or Kind.Real && ListSources.ItemTypeOf(list).Kind == kind)
        {
            var count = _expressions.EmitInto(cells, list, attempt);
            attempt.Guard(Code.Primary($"{cells}.End({count})"));
            return attempt.Around([.. Limit(cells, "0", count.Text, range), Operands.SetGood(slot, true)]);
        }

        var (min, max) = Limits(range);
        var elements = _expressions.Emit(list, attempt);
        attempt.Guard(Code.Primary($"{cells}.Assign({elements}, {Bound(min)}, {Bound(max)})"));
        return attempt.Around(Operands.SetGood(slot, true));
    }

    /// <summary>The statements that take a slot's old value away, unless the method does that at its start.</summary>
    private Statement[] Clear(Slot slot, Clearing clearing, bool hasRange)
    {
        if (clearing == Clearing.Always)
            Masks.Clear(slot, hasRange ? [Plane.Good, Plane.Uncertain] : [Plane.Good]);
        if (clearing != Clearing.WhenReached)
            return [];
        return hasRange ? [Operands.SetGood(slot, false), Operands.SetUncertain(slot, false)] : [Operands.SetGood(slot, false)];
    }

    private static (double? Min, double? Max) Limits(MemberSymbol? member) =>
        member?.Shape?.Type.IsNumber() == true ? (member.Range.Min, member.Range.Max) : default;

    private Code Bound(double? limit, string none = "null") => limit is { } value ? Operands.Number(value) : Code.Name(none);

    private Code InRange(Code stored, DataType type, double? min, double? max)
    {
        var value = type == DataType.UInt64 ? Code.Primary($"unchecked((ulong){stored})") : stored;
        var tests = new List<Code>();
        if (min is not null)
            tests.Add(Code.Binary(value, BinaryOperator.GreaterOrEqual, Bound(min)));
        if (max is not null)
            tests.Add(Code.Binary(value, BinaryOperator.LessOrEqual, Bound(max)));
        return Code.All(tests);
    }

    private static string AsBits(Code code, Kind kind) => kind switch
    {
        Kind.Bool => $"{code.Within(Rank.Or)} ? 1 : 0",
        Kind.Wide => $"unchecked((long){code.Within(Rank.Primary)})",
        _ => code.Text,
    };
}
