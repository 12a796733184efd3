using PointMap.Compiler.Bound;
using PointMap.Compiler.Planning;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Syntax;
using PointMap.Compiler.Templates;

namespace PointMap.Compiler.Emit;

/// <summary>Writes a decoder for each block of the read plan, and a method that scales its values again if their factors arrive without them.</summary>
internal sealed class DecoderEmitter(DeviceContext context, CodeWriter writer, MethodEmitter methods)
{
    /// <summary>With more blocks than this, looking one up is quicker than testing each.</summary>
    private const int MostInlineTests = 8;

    private readonly IReadOnlyList<Block> _blocks = context.Plan.Blocks;

    public static bool HasShortcut(ReadPlan plan) => Shortcuts(plan).Any();

    /// <summary>Scales a reading that waits in its raw slot. If that has no value, the point keeps what loading or failing left it.</summary>
    /// <param name="stores">Where to.</param>
    /// <param name="point">A point with a scale factor.</param>
    /// <param name="keepsItsFactor">A reading that has been scaled once is left as it is.</param>
    public static Step Scale(StoreEmitter stores, MemberSymbol point, bool keepsItsFactor = false)
    {
        var (raw, slot, type, operands) = (point.RawSlot!, point.Slot, point.Shape!.Type, stores.Operands);
        var attempt = stores.NewAttempt();
        attempt.Need(raw);
        if (keepsItsFactor)
            attempt.Guard(new($"(values.Fresh{slot.Word} & 0x{slot.Bit:X}) != 0 || ({operands.IsGood(slot).Negated()} && (values.Uncertain{slot.Word} & 0x{slot.Bit:X}) == 0)", Rank.Or));
        List<string> body;
        if (point.Shape.IsArray)
        {
            var element = Nodes.Call(new(ElementOf(raw.Shape!.Type), ExprType.Of(raw.Shape.Type)), Nodes.Read(raw).Magnitude);
            var each = Attempt.If("if (raws.QualityOf(i) == Quality.Good)", stores.StoreElement(type, Scaling.ToStored(element, point, type, Language.Map), point));
            body =
            [
                $"var (raws, cells) = (frame.Array({operands.Index(raw)}), frame.Array({operands.Index(slot)}));",
                .. Attempt.If("for (var i = 0; i < cells.Length; i++)", ["cells.Mark(i, raws.QualityOf(i) == Quality.Bad ? Quality.Bad : Quality.NoValue);", .. each]),
                operands.SetGood(slot, true),
            ];
        }
        else
        {
            body = stores.Store(slot, Scaling.ToStored(Nodes.Read(raw), point, type, Language.Map), point, Clearing.WhenReached, attempt);
        }

        return stores.Finish($"{point.Name} × 10^{point.ScaleFactor!.Name}", attempt.Around(body));
    }

    public void Write()
    {
        if (_blocks.Count == 0)
            return;
        if (HasShortcut(context.Plan))
            WriteShortcuts();
        WriteSwitch("Decode(int block, Frame frame, ReadOnlySpan<byte> data)", _ => true, "Decode{0}(frame, data)");
        WriteSwitch("Rescale(int block, Frame frame)", block => Paired(block).Count > 0, "Rescale{0}(frame)");
        for (var i = 0; i < _blocks.Count; i++)
        {
            var (block, paired) = (_blocks[i], Paired(_blocks[i]));
            var hasNumbers = !block.Table.HoldsBits() && block.Parts.Any(part => part.Point.Register!.Type != WireType.String);
            methods.Write($"Decode{i}", Decoding(block, paired), new Parameters().And("ReadOnlySpan<byte>", "data"), hasNumbers ? block.Extent.Count : null);
            if (paired.Count > 0)
                methods.Write($"Rescale{i}", paired.Select(Scale), new());
        }
    }

    private static IEnumerable<(Block Block, int Index)> Shortcuts(ReadPlan plan) =>
        plan.Blocks.Select((block, index) => (block, index)).Where(entry => plan.Blocks.Count <= MostInlineTests && entry.block.IsSelfContained && !entry.block.Table.HoldsBits());

    private static string ElementOf(DataType type) => type.IsFloat() ? "raws.GetReal(i)" : type == DataType.UInt64 ? "(Int128)unchecked((ulong)raws.GetInteger(i))" : "raws.GetInteger(i)";

    private static Work Scale(MemberSymbol point) => new(point.Name, stores => Scale(stores, point)) { Inputs = [point.RawSlot!, point.ScaleFactor!.Slot] };

    /// <summary>A value is scaled as soon as it and its factor are there, so that the division overlaps with the rest.</summary>
    private static IEnumerable<Work> Decoding(Block block, List<MemberSymbol> paired)
    {
        var places = block.Parts.Select((part, place) => (part.Point, place)).ToDictionary(entry => entry.Point, entry => entry.place);
        var due = paired.ToLookup(point => Math.Max(places[point], places[point.ScaleFactor!]), Scale);
        return block.Parts.SelectMany((part, place) => due[place].Prepend(new(part.Point.Name, stores => Decode(stores, block, part)) { Target = part.Point.RawSlot ?? part.Point.Slot }));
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
                writer.Lines(Attempt.If($"if (address == {block.Extent.Start} && data.Length == {block.Extent.Count * 2} && table == RegisterTable.{block.Table})", [$"Decode{i}(frame, data);", "return true;"]));
                writer.Line("");
            }

            writer.Line("return false;");
        });
    }

    private void WriteSwitch(string signature, Func<Block, bool> applies, string call)
    {
        var cases = Enumerable.Range(0, _blocks.Count).Where(i => applies(_blocks[i])).Select(i => $"case {i}: {call.Replace("{0}", $"{i}")}; break;").ToList();
        if (cases.Count > 0)
            writer.Member($"internal static void {signature}", ["switch (block)", .. Attempt.Braced(cases)]);
    }

    private static Step Decode(StoreEmitter stores, Block block, BlockPart part)
    {
        var (point, layout, operands) = (part.Point, part.Point.Register!, stores.Operands);
        var (slot, offset) = (point.RawSlot ?? point.Slot, layout.Address - block.Extent.Start);
        foreach (var loaded in new[] { slot, point.Slot })
        {
            stores.Masks.Clear(loaded, Plane.Good, Plane.Uncertain, Plane.Bad);
            stores.Masks.Set(loaded, Plane.Fresh);
        }

        var (type, range) = (slot.Shape!.Type, point.RawSlot is null ? point : null);
        var at = !slot.Shape.IsArray ? operands.Offset(offset) : $"{(layout.Stride == 1 ? "i" : $"(i * {layout.Stride})")}{(offset == 0 ? "" : $" {(offset < 0 ? '-' : '+')} {Math.Abs(offset)}")}";
        string Load() => $"Load(data.Slice({(slot.Shape.IsArray ? $"({at})" : at)} * 2, {layout.Width * 2}), swapBytes: {CSharpText.Bool(layout.ByteOrder >= ByteOrder.BADC)}, TextBytes.{layout.TextBytes})";
        BoundNode Value() => point.RawSlot is null ? Scaling.ToStored(WireDecoding.Raw(layout, at), point, type, Language.Map) : WireDecoding.Raw(layout, at);
        IEnumerable<string> lines;
        if (slot.Shape.IsArray)
        {
            stores.Masks.Set(slot, Plane.Good);
            List<string> each = type == DataType.String ? [$"cells.Mark(i, cells.Text(i).{Load()} ? Quality.Good : Quality.NoValue);"] : ["cells.Mark(i, Quality.NoValue);", .. stores.StoreElement(type, Value(), range)];
            lines = Attempt.Braced([$"var cells = frame.Array({operands.Index(slot)});", .. Attempt.If($"for (var i = {part.First}; i < {part.First + part.Count}; i++)", each)]);
        }
        else
        {
            lines = type == DataType.String ? Attempt.If($"if (frame.Text({operands.Index(slot)}).{Load()})", [operands.SetGood(slot, true)]) : stores.Store(slot, Value(), range);
        }

        return stores.Finish($"{point.Name}: {Spellings.Of(layout.Table)} {layout.Address}, {Spellings.Of(layout.Type)}", lines);
    }
}
