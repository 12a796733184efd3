using PointMap.Compiler.Bound;
using PointMap.Compiler.CSharp;
using PointMap.Compiler.Planning;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Syntax;
using PointMap.Compiler.Templates;

namespace PointMap.Compiler.Emit;

/// <summary>
/// Writes a decoder for each block of the read plan, and a method that scales its values again if their factors arrive without
/// them.
/// </summary>
internal sealed class DecoderEmitter(DeviceContext context, CodeWriter writer, MethodEmitter methods)
{
    /// <summary>With more blocks than this, looking one up is quicker than testing each.</summary>
    private const int MostInlineTests = 8;

    private readonly IReadOnlyList<Block> _blocks = context.Plan.Blocks;

    public static bool HasShortcut(ReadPlan plan) => Shortcuts(plan).Any();

    /// <summary>
    /// Scales a reading that waits in its raw slot. If that has no value, the point keeps what loading or failing left it.
    /// </summary>
    /// <param name="stores">Where to.</param>
    /// <param name="point">A point with a scale factor.</param>
    /// <param name="keepsItsFactor">A reading that has been scaled once is left as it is.</param>
    /// <param name="judgesRate">It is a counter with a <c>maxRate</c>, and this is an evaluation.</param>
    public static Step Scale(StoreEmitter stores, MemberSymbol point, bool keepsItsFactor = false, bool judgesRate = false)
    {
        var attempt = stores.NewAttempt();
        attempt.Need(point.RawSlot!);
        if (keepsItsFactor)
            attempt.Guard(AwaitsScaling(point.Slot, stores.Operands));
        var body = point.Shape!.IsArray
            ? ScaleElements(stores, point)
            : stores.Store(point.Slot, Scaled(Nodes.Read(point.RawSlot!), point), point, Clearing.WhenReached, attempt, judgesRate);
        return stores.Finish($"{point.Name} × 10^{point.ScaleFactor!.Name}", attempt.Around(body));
    }

    public void Write()
    {
        if (_blocks.Count == 0)
            return;
        if (HasShortcut(context.Plan))
            WriteShortcuts();
        WriteSwitch("Decode(int block, Frame frame, ReadOnlySpan<byte> data)", _ => true, i => $"Decode{i}(frame, data)");
        WriteSwitch("Rescale(int block, Frame frame)", block => Paired(block).Count > 0, i => $"Rescale{i}(frame)");
        for (var i = 0; i < _blocks.Count; i++)
        {
            var block = _blocks[i];
            var paired = Paired(_blocks[i]);
            var hasNumbers = !block.Table.HoldsBits() && block.Parts.Any(part => part.Point.Register!.Type != WireType.String);
            methods.Write(
                $"Decode{i}",
                Decoding(block, paired),
                new Parameters().And("ReadOnlySpan<byte>", "data"),
                hasNumbers ? block.Extent.Count : null);
            if (paired.Count > 0)
                methods.Write($"Rescale{i}", paired.Select(Scale), new());
        }
    }

    private static IEnumerable<(Block Block, int Index)> Shortcuts(ReadPlan plan) =>
        plan.Blocks.Select((block, index) => (block, index))
            .Where(entry => plan.Blocks.Count <= MostInlineTests && entry.block.IsSelfContained && !entry.block.Table.HoldsBits());

    /// <summary>The reading is fresh, or has not yet met a factor.</summary>
    private static Code AwaitsScaling(Slot slot, Operands operands)
    {
        var isFresh = operands.TestMask(Plane.Fresh, slot.Word, slot.Bit);
        var hasNoValue = Code.All([operands.IsGood(slot).Not(), operands.TestMask(Plane.Uncertain, slot.Word, slot.Bit, isSet: false)]);
        return new($"{isFresh} || ({hasNoValue})", Rank.Or);
    }

    private static BoundNode Scaled(BoundNode raw, MemberSymbol point) => Scaling.ToStored(raw, point, point.Shape!.Type, Language.Map);

    private static IReadOnlyList<Statement> ScaleElements(StoreEmitter stores, MemberSymbol point)
    {
        var raw = point.RawSlot!;
        var operands = stores.Operands;
        var element = Nodes.Call(new(RawElement(raw.Shape!.Type), ExprType.Of(raw.Shape.Type)), Nodes.Read(raw).Magnitude);
        Statement[] each =
        [
            Statement.Do("cells.Mark(i, raws.QualityOf(i) == Quality.Bad ? Quality.Bad : Quality.NoValue)"),
            Statement.If(
                new Code("raws.QualityOf(i) == Quality.Good", Rank.Equality),
                stores.StoreElement(point.Shape!.Type, Scaled(element, point), point)),
        ];
        return
        [
            Statement.Declare("var", "(raws, cells)", $"({operands.Cells(raw)}, {operands.Cells(point.Slot)})"),
            Statement.For("var i = 0", "i < cells.Length", "i++", each),
            operands.SetGood(point.Slot, true),
        ];
    }

    private static Code RawElement(DataType type) => type switch
    {
        DataType.UInt64 => Code.Primary("unchecked((ulong)raws.GetInteger(i))").Cast("Int128"),
        _ => Code.Primary(type.IsFloat() ? "raws.GetReal(i)" : "raws.GetInteger(i)"),
    };

    private static Work Scale(MemberSymbol point) =>
        new(point.Name, stores => Scale(stores, point)) { Inputs = [point.RawSlot!, point.ScaleFactor!.Slot] };

    /// <summary>A value is scaled as soon as it and its factor are there, so that the division overlaps with the rest.</summary>
    private static IEnumerable<Work> Decoding(Block block, List<MemberSymbol> paired)
    {
        var places = block.Parts.Select((part, place) => (part.Point, place)).ToDictionary(entry => entry.Point, entry => entry.place);
        var due = paired.ToLookup(point => Math.Max(places[point], places[point.ScaleFactor!]), Scale);
        var runs = PointRun.In(block);
        var inRuns = new HashSet<MemberSymbol>(runs.SelectMany(run => run.Points));
        foreach (var run in runs)
            yield return run.ToWork();
        for (var place = 0; place < block.Parts.Count; place++)
        {
            var part = block.Parts[place];
            var point = part.Point;
            if (!inRuns.Contains(point))
                yield return new(point.Name, stores => new PartDecoder(stores, block, part).Decode()) { Target = point.RawSlot ?? point.Slot };
            foreach (var scaling in due[place])
                yield return scaling;
        }
    }

    private List<MemberSymbol> Paired(Block block) => [.. block.Parts.Select(part => part.Point).Where(context.Plan.Paired.Contains)];

    private void WriteShortcuts()
    {
        writer.Gap();
        writer.Line("[MethodImpl(MethodImplOptions.AggressiveInlining)]");
        writer.Line("internal static bool TryLoad(Frame frame, RegisterTable table, int address, ReadOnlySpan<byte> data)");
        writer.Block(() =>
        {
            foreach (var (block, i) in Shortcuts(context.Plan))
            {
                var isBlock =
                    $"address == {block.Extent.Start} && data.Length == {block.Extent.Count * 2} && table == RegisterTable.{block.Table}";
                Statement.If(new Code(isBlock, Rank.And), Statement.Do($"Decode{i}(frame, data)"), Statement.Do("return true"))
                    .Write(writer);
                writer.Line("");
            }

            writer.Line("return false;");
        });
    }

    private void WriteSwitch(string signature, Func<Block, bool> applies, Func<int, string> call)
    {
        var cases = Enumerable.Range(0, _blocks.Count).Where(i => applies(_blocks[i])).Select(i => (i, call(i))).ToList();
        if (cases.Count > 0)
            writer.Method($"internal static void {signature}", [Statement.Switch("block", cases)]);
    }
}
