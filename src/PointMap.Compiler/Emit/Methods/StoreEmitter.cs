using PointMap.Compiler.Bound;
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

/// <summary>The statements that give one point its value.</summary>
internal sealed record Step(string Comment, IReadOnlyList<string> Statements, SourceSpan? Origin, bool UsesScratch)
{
    public IEnumerable<string> Lines => Origin is { } span ? LineMap.Around(Statements, span) : Statements;
}

/// <summary>Writes statements that store values in the frame, and notes the changes of quality that must come before them.</summary>
internal sealed class StoreEmitter(DeviceContext context, Operands operands)
{
    private readonly ExpressionEmitter _expressions = new(context, operands, "frame.Ticks");

    /// <summary>The slots that earlier statements always make Good.</summary>
    private readonly List<Slot> _sure = [];

    public Operands Operands { get; } = operands;

    public MaskChanges Masks { get; } = new();

    public Attempt NewAttempt() => new Attempt(Operands).Assuming(_sure);

    /// <summary>Ends the work on one point.</summary>
    public Step Finish(string comment, IEnumerable<string> lines, SourceSpan? origin = null)
    {
        var usesScratch = _expressions.UsesScratch;
        _expressions.UsesScratch = false;
        return new(CSharpText.Comment(comment), [.. usesScratch ? lines.Prepend("scratch = frame.ResetScratch();") : lines], origin, usesScratch);
    }

    /// <summary>Stores a value in a slot, if it has one.</summary>
    /// <param name="slot">Where to.</param>
    /// <param name="value">Of the slot's type.</param>
    /// <param name="range">The point whose <c>min</c> and <c>max</c> apply.</param>
    /// <param name="clearing">When the slot loses the value that it had.</param>
    /// <param name="outer">The attempt that the statements will stand in.</param>
    public List<string> Store(Slot slot, BoundNode value, MemberSymbol? range, Clearing clearing = Clearing.Always, Attempt? outer = null)
    {
        var (attempt, (min, max)) = (outer?.Inner() ?? NewAttempt(), Limits(range));
        var hasRange = min is not null || max is not null;
        List<string> reset = clearing != Clearing.WhenReached ? [] : [Operands.SetGood(slot, false), .. hasRange ? [Operands.SetUncertain(slot, false)] : (string[])[]];
        if (clearing == Clearing.Always)
            Masks.Clear(slot, hasRange ? [Plane.Good, Plane.Uncertain] : [Plane.Good]);
        if (value.IsNull)
            return reset;

        var (field, code, shape) = (Operands.Field(slot), _expressions.Emit(value, attempt), DeviceContext.ShapeOf(slot));
        if (shape.IsArray)
        {
            attempt.Guard(Code.Primary($"frame.Array({Operands.Index(slot)}).Assign({code}, {Bound(min)}, {Bound(max)})"));
            return [.. reset, .. attempt.Around(Operands.SetGood(slot, true))];
        }

        var assignment = shape.Type == DataType.String ? $"frame.Text({Operands.Index(slot)}).Set({code});" : $"{field} = {AsBits(code, value.Kind)};";
        if (hasRange)
            return [.. reset, .. attempt.Around(assignment, $"if ({InRange(field, shape.Type, min, max)})", $"    {Operands.SetGood(slot, true)}", "else", $"    {Operands.SetUncertain(slot, true)}")];
        if (attempt.CanFail || clearing != Clearing.Always)
            return [.. reset, .. attempt.Around(assignment, Operands.SetGood(slot, true))];
        Masks.Set(slot, Plane.Good);
        _sure.Add(slot);
        return attempt.Around(assignment);
    }

    /// <summary>Stores a value in element <c>i</c> of the array <c>cells</c>, which has been marked as having none.</summary>
    public List<string> StoreElement(DataType type, BoundNode value, MemberSymbol? range)
    {
        var attempt = NewAttempt();
        var (min, max) = Limits(range);
        var code = _expressions.Emit(value, attempt);
        var (accessor, bits) = (type.IsFloat() ? "Real" : "Integer", AsBits(code, value.Kind));
        var quality = min is null && max is null ? "Quality.Good" : $"{InRange($"cells.Get{accessor}(i)", type, min, max)} ? Quality.Good : Quality.Uncertain";
        return attempt.Around($"cells.Set{accessor}(i, {bits});", $"cells.Mark(i, {quality});");
    }

    /// <summary>A float32 that reads as its limit must not count as beyond it.</summary>
    private static (double? Min, double? Max) Limits(MemberSymbol? member) =>
        member?.Shape?.Type == DataType.Float32 ? ((float?)member.Min, (float?)member.Max) : member?.Shape?.Type.IsNumber() == true ? (member.Min, member.Max) : default;

    private string Bound(double? limit) => limit is { } value ? Operands.Number(value) : "null";

    private string InRange(string stored, DataType type, double? min, double? max)
    {
        var value = type == DataType.UInt64 ? $"unchecked((ulong){stored})" : stored;
        return string.Join(" && ", new[] { min is null ? null : $"{value} >= {Bound(min)}", max is null ? null : $"{value} <= {Bound(max)}" }.OfType<string>());
    }

    private static string AsBits(Code code, Kind kind) => kind switch
    {
        Kind.Bool => $"{code.Within(Rank.Or)} ? 1 : 0",
        Kind.Wide => $"unchecked((long){code.Within(Rank.Primary)})",
        _ => code.Text,
    };
}
