using PointMap.Compiler.Binding;
using PointMap.Compiler.Bound;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Emit;

/// <summary>Writes what <c>Evaluate</c> runs, and a method for each metric and each of its feeds.</summary>
internal sealed class EvaluationEmitter(DeviceContext context, CodeWriter writer)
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
        {
            var steps = Computed(context).Cast<object>().Concat(context.Device.Memories);
            MethodChain.Write(context, writer, "Compute", "", "", steps, Add, [], step => step is BoundMember { ReadsOwnFrame: true });
        }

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

    private void Add(FrameMethod method, object step)
    {
        if (step is BoundMemory memory)
        {
            method.Add($"Remember {memory.Slot.Name}", method.Store(memory.Slot, memory.Current, null, Clearing.Never));
        }
        else if (step is BoundMember { Symbol: { Origin: Origin.Register } point })
        {
            // A reading that is not taken each poll keeps the factor that it first got.
            var (word, bit) = (point.Slot.Word, $"0x{point.Slot.Bit:X}");
            DecoderEmitter.Scale(method, point, point.Register!.Every == 0 ? null : $"(values.Fresh{word} & {bit}) != 0 || ((good{word} | values.Uncertain{word}) & {bit}) == 0");
        }
        else
        {
            var member = (BoundMember)step;
            var (symbol, source) = (member.Symbol, member.Symbol.Spec.Expression!);
            var lines = method.Store(symbol.Slot, member.Value!, symbol, member.WaitsForSample ? Clearing.WhenReached : Clearing.Always);
            method.Add($"{symbol.Name}: {source.Text.Value}", member.WaitsForSample ? Attempt.If($"if ({context.Sampled(symbol)})", lines) : lines, source.Span);
        }
    }

    private void WriteFunction(string signature, BoundNode? boxed, string clock, SourceSpan? origin, string[] start)
    {
        var attempt = new Attempt();
        var value = boxed is null ? "default" : new ExpressionEmitter(context, clock).Emit(boxed, attempt).Text;
        var body = attempt.Around($"return {value};");
        writer.Member($"private static Value {signature}", [.. start, .. origin is { } span ? LineMap.Around(body, span) : body]);
    }
}
