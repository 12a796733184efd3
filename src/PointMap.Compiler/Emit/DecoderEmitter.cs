using PointMap.Compiler.Bound;
using PointMap.Compiler.Planning;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Syntax;
using PointMap.Compiler.Templates;

namespace PointMap.Compiler.Emit;

/// <summary>Writes a decoder for each block of the read plan, and applies scale factors.</summary>
internal sealed class DecoderEmitter(DeviceContext context, CodeWriter writer)
{
    /// <summary>With more blocks than this, looking one up is quicker than testing each.</summary>
    private const int MostInlineTests = 8;

    private const int MostInlineFactors = 4;

    private readonly IReadOnlyList<Block> _blocks = context.Plan.Blocks;

    public static bool HasShortcut(ReadPlan plan) => Shortcuts(plan).Any();

    /// <summary>Scales a reading that waits in its raw slot. If that has no value, the point keeps what loading or failing left it.</summary>
    public static void Scale(FrameMethod method, MemberSymbol point, string? alsoRequires)
    {
        var (raw, type) = (point.RawSlot!, point.Shape!.Type);
        var attempt = new Attempt();
        method.Expressions.GoodWords.Add(raw.Word);
        attempt.Need(raw);
        if (alsoRequires is not null)
            attempt.Guard(new(alsoRequires, Rank.Or));
        List<string> body;
        if (point.Shape.IsArray)
        {
            var element = Nodes.Call(new(ElementOf(raw.Shape!.Type), ExprType.Of(raw.Shape.Type)), Nodes.Read(raw).Magnitude);
            var each = Attempt.If("if (raws.QualityOf(i) == Quality.Good)", method.StoreElement(type, Scaling.ToStored(element, point, type, Language.Map), point));
            body =
            [
                $"var (raws, cells) = (frame.Array({raw.Index}), frame.Array({point.Slot.Index}));",
                .. Attempt.If("for (var i = 0; i < cells.Length; i++)", ["cells.Mark(i, raws.QualityOf(i) == Quality.Bad ? Quality.Bad : Quality.NoValue);", .. each]),
                method.MarkGood(point.Slot),
            ];
        }
        else
        {
            body = method.Store(point.Slot, Scaling.ToStored(Nodes.Read(raw), point, type, Language.Map), point, Clearing.WhenReached, attempt);
        }

        method.Add($"{point.Name} × 10^{point.ScaleFactor!.Name}", attempt.Around(body));
    }

    public void Write()
    {
        if (_blocks.Count == 0)
            return;
        if (HasShortcut(context.Plan))
            WriteShortcuts();
        WriteSwitch("Decode(int block, Frame frame, ReadOnlySpan<byte> data)", _ => true, "Decode{0}(frame, data)");
        WriteSwitch("Scale(int block, Frame frame)", block => Paired(block).Any(), "Scale{0}(frame)");
        for (var i = 0; i < _blocks.Count; i++)
        {
            var block = _blocks[i];
            string[] start = block.Table.HoldsBits() || block.Parts.All(part => part.Point.Register!.Type == WireType.String) ? [] : [$"var registers = new Registers(data, {block.Extent.Count});"];
            MethodChain.Write(context, writer, $"Decode{i}", ", ReadOnlySpan<byte> data", ", data", block.Parts, (method, part) => Decode(method, block, part), start);
            if (Paired(block).Any())
                MethodChain.Write(context, writer, $"Scale{i}", "", "", Paired(block), (method, point) => Scale(method, point, null), [], isInline: _blocks.Count <= MostInlineTests && Paired(block).Count() <= MostInlineFactors);
        }
    }

    private static IEnumerable<(Block Block, int Index)> Shortcuts(ReadPlan plan) =>
        plan.Blocks.Select((block, index) => (block, index)).Where(entry => plan.Blocks.Count <= MostInlineTests && entry.block.IsSelfContained && !entry.block.Table.HoldsBits());

    private static string ElementOf(DataType type) => type.IsFloat() ? "raws.GetReal(i)" : type == DataType.UInt64 ? "(Int128)unchecked((ulong)raws.GetInteger(i))" : "raws.GetInteger(i)";

    private IEnumerable<MemberSymbol> Paired(Block block) => block.Parts.Select(part => part.Point).Where(context.Plan.Paired.Contains);

    private void WriteShortcuts()
    {
        writer.Gap();
        writer.Line("[MethodImpl(MethodImplOptions.AggressiveInlining)]");
        writer.Line("internal static bool TryLoad(Frame frame, RegisterTable table, int address, ReadOnlySpan<byte> data)");
        writer.Block(() =>
        {
            foreach (var (block, i) in Shortcuts(context.Plan))
            {
                string[] scale = Paired(block).Any() ? [$"Scale{i}(frame);"] : [];
                writer.Lines(Attempt.If($"if (address == {block.Extent.Start} && data.Length == {block.Extent.Count * 2} && table == RegisterTable.{block.Table})", [$"Decode{i}(frame, data);", .. scale, "return true;"]));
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

    private static void Decode(FrameMethod method, Block block, BlockPart part)
    {
        var (point, layout) = (part.Point, part.Point.Register!);
        var (slot, offset) = (point.RawSlot ?? point.Slot, layout.Address - block.Extent.Start);
        foreach (var loaded in new[] { slot, point.Slot }.Distinct())
        {
            method.Clear(loaded, "Good", "Uncertain", "Bad");
            method.Set(loaded, "Fresh");
        }

        var (type, range) = (slot.Shape!.Type, point.RawSlot is null ? point : null);
        var at = !slot.Shape.IsArray ? CSharpText.Number((IFormattable)offset) : $"{(layout.Stride == 1 ? "i" : $"(i * {layout.Stride})")}{(offset == 0 ? "" : $" {(offset < 0 ? '-' : '+')} {Math.Abs(offset)}")}";
        var load = $"Load(data.Slice({(slot.Shape.IsArray ? $"({at}) * 2" : $"{offset * 2}")}, {layout.Width * 2}), swapBytes: {(layout.ByteOrder >= ByteOrder.BADC ? "true" : "false")}, TextBytes.{layout.TextBytes})";
        BoundNode Value() => point.RawSlot is null ? Scaling.ToStored(WireDecoding.Raw(layout, at), point, type, Language.Map) : WireDecoding.Raw(layout, at);
        IEnumerable<string> lines;
        if (slot.Shape.IsArray)
        {
            method.Set(slot, "Good");
            List<string> each = type == DataType.String ? [$"cells.Mark(i, cells.Text(i).{load} ? Quality.Good : Quality.NoValue);"] : ["cells.Mark(i, Quality.NoValue);", .. method.StoreElement(type, Value(), range)];
            lines = Attempt.Braced([$"var cells = frame.Array({slot.Index});", .. Attempt.If($"for (var i = {part.First}; i < {part.First + part.Count}; i++)", each)]);
        }
        else
        {
            lines = type == DataType.String ? Attempt.If($"if (frame.Text({slot.Index}).{load})", [method.MarkGood(slot)]) : method.Store(slot, Value(), range);
        }

        method.Add($"{point.Name}: {Spellings.Of(layout.Table)} {layout.Address}, {Spellings.Of(layout.Type)}", lines);
    }
}
