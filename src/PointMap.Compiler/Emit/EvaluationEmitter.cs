using PointMap.Compiler.Binding;
using PointMap.Compiler.Bound;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Emit;

/// <summary>Writes what <c>Evaluate</c> runs, and a method for each metric and each of its feeds.</summary>
internal sealed class EvaluationEmitter(DeviceContext context, CodeWriter writer, MethodEmitter methods)
{
    /// <summary>The points that are computed at an evaluation, each after its inputs.</summary>
    public static IEnumerable<BoundMember> Computed(DeviceContext context) => context.Device.Order.Where(member => member.Symbol.Origin == Origin.Expression
        ? member.Value is not null
        : member.Symbol.RawSlot is not null && member.Symbol.IsPolled && !context.Plan.Paired.Contains(member.Symbol));

    public static string MethodOf(MemberSymbol metric) => $"Metric{metric.Slot.Index}";

    public static string MethodOf(MemberSymbol metric, int aggregate, int feed) => $"Metric{metric.Slot.Index}Feed{aggregate}_{feed}";

    public void Write()
    {
        if (Computed(context).Any())
            methods.Write("Compute", Computed(context).Select(Compute).Concat(context.Device.Memories.Select(Remember)), new());

        foreach (var metric in context.Symbol.Metrics.Select(symbol => context.Device[symbol]))
        {
            var source = metric.Symbol.Spec.Expression;
            WriteFunction($"{MethodOf(metric.Symbol)}(MetricScope scope, Scratch scratch)", metric.Value is null ? null : Boxes.Box(metric.Value), "scope.EndTicks", source?.Span, [$"// {CSharpText.Comment($"{metric.Symbol.Name}: {source?.Text.Value}")}", "var frame = scope.Frame;"]);
            for (var i = 0; i < metric.Aggregates.Count; i++)
            {
                for (var k = 0; k < metric.Aggregates[i].Feeds.Count; k++)
                    WriteFunction($"{MethodOf(metric.Symbol, i, k)}(Frame frame, Frame row, Scratch scratch)", metric.Aggregates[i].Feeds[k].Value, "row.Ticks", null, []);
            }
        }
    }

    /// <summary>A memory takes its value only after all the points, which read the one before.</summary>
    private static Work Remember(BoundMemory memory) => new(memory.Slot.Name, stores => stores.Finish($"Remember {memory.Slot.Name}", stores.Store(memory.Slot, memory.Current, null, Clearing.Never))) { IsLast = true };

    private Work Compute(BoundMember member) => new(member.Symbol.Name, stores => Compute(stores, member))
    {
        Target = member.Symbol.Slot,
        Inputs = member.Inputs.Where(input => input.Origin != Origin.Metric).Select(input => input.Slot),
        ReadsFrame = member.ReadsOwnFrame,
    };

    private Step Compute(StoreEmitter stores, BoundMember member)
    {
        var point = member.Symbol;

        // A reading that is not taken each poll keeps the factor that it first got.
        if (point.Spec.Expression is not { } source)
            return DecoderEmitter.Scale(stores, point, keepsItsFactor: point.Register!.Every != 0);
        var lines = stores.Store(point.Slot, member.Value!, point, member.WaitsForSample ? Clearing.WhenReached : Clearing.Always);
        return stores.Finish($"{point.Name}: {source.Text.Value}", member.WaitsForSample ? Attempt.If($"if ({context.Sampled(point)})", lines) : lines, source.Span);
    }

    private void WriteFunction(string signature, BoundNode? boxed, string clock, SourceSpan? origin, string[] start)
    {
        var operands = new NamedOperands(context);
        var attempt = new Attempt(operands);
        var value = boxed is null ? "default" : new ExpressionEmitter(context, operands, clock).Emit(boxed, attempt).Text;
        var body = attempt.Around($"return {value};");
        writer.Member($"private static Value {signature}", [.. start, .. origin is { } span ? LineMap.Around(body, span) : body]);
    }
}
