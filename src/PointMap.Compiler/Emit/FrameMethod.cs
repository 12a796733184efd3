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

/// <summary>
/// One generated method that stores values in the frame. It keeps the Good masks in locals, and it
/// stays small enough for the JIT to optimise.
/// </summary>
internal sealed class FrameMethod(DeviceContext context)
{
    private const int MostStores = 64, MostLines = 400;

    private readonly List<string> _body = [];

    /// <summary>By plane and word: the bits to clear, and those to set, before the body.</summary>
    private readonly SortedDictionary<(int Word, string Plane), (ulong Clear, ulong Set)> _masks = [];

    private int _stores;
    private bool _usesScratch;

    public ExpressionEmitter Expressions { get; } = new(context, "frame.Ticks");

    public bool IsEmpty => _stores == 0;

    public bool IsFull => _stores >= MostStores || _body.Count >= MostLines;

    public void Clear(Slot slot, params string[] planes) => Array.ForEach(planes, plane => Change(slot, plane, slot.Bit, 0));

    public void Set(Slot slot, string plane) => Change(slot, plane, 0, slot.Bit);

    /// <summary>Adds the statements of one point, under a comment.</summary>
    public void Add(string comment, IEnumerable<string> lines, SourceSpan? origin = null)
    {
        var statements = (Expressions.UsesScratch ? lines.Prepend("scratch = frame.ResetScratch();") : lines).ToList();
        (_usesScratch, Expressions.UsesScratch) = (_usesScratch || Expressions.UsesScratch, false);
        _body.AddRange(["", $"// {CSharpText.Comment(comment)}"]);
        _body.AddRange(origin is { } span ? LineMap.Around(statements, span) : statements);
        _stores++;
    }

    /// <summary>The statement that makes a slot Good.</summary>
    public string MarkGood(Slot slot)
    {
        Change(slot, "Good", 0, 0);
        return $"good{slot.Word} |= 0x{slot.Bit:X};";
    }

    /// <summary>Stores a value in a slot, if it has one.</summary>
    /// <param name="slot">Where to.</param>
    /// <param name="value">Of the slot's type.</param>
    /// <param name="range">The point whose <c>min</c> and <c>max</c> apply.</param>
    /// <param name="clearing">When the slot loses the value that it had.</param>
    /// <param name="outer">The attempt that the statements will stand in.</param>
    public List<string> Store(Slot slot, BoundNode value, MemberSymbol? range, Clearing clearing = Clearing.Always, Attempt? outer = null)
    {
        var (attempt, word, bit) = (new Attempt(outer), slot.Word, $"0x{slot.Bit:X}");
        var (min, max) = Limits(range);
        var hasRange = min is not null || max is not null;
        var markGood = MarkGood(slot);
        List<string> reset = clearing != Clearing.WhenReached ? [] : [$"good{word} &= ~{bit}UL;", .. hasRange ? [$"values.Uncertain{word} &= ~{bit}UL;"] : (string[])[]];
        if (clearing == Clearing.Always)
            Clear(slot, hasRange ? ["Good", "Uncertain"] : ["Good"]);
        if (value.IsNull)
            return reset;

        var (code, shape, field) = (Expressions.Emit(value, attempt), DeviceContext.ShapeOf(slot), $"values.{context.FieldOf(slot)}");
        if (shape.IsArray)
        {
            attempt.Guard(Code.Primary($"frame.Array({slot.Index}).Assign({code}, {Bound(min)}, {Bound(max)})"));
            return [.. reset, .. attempt.Around(markGood)];
        }

        var assignment = shape.Type == DataType.String ? $"frame.Text({slot.Index}).Set({code});" : $"{field} = {AsBits(code, value.Kind)};";
        if (hasRange)
            return [.. reset, .. attempt.Around(assignment, $"if ({InRange(field, shape.Type, min, max)})", $"    {markGood}", "else", $"    values.Uncertain{word} |= {bit};")];
        if (attempt.CanFail || clearing != Clearing.Always)
            return [.. reset, .. attempt.Around(assignment, markGood)];
        Set(slot, "Good");
        return attempt.Around(assignment);
    }

    /// <summary>Stores a value in element <c>i</c> of the array <c>cells</c>, which has been marked as having none.</summary>
    public List<string> StoreElement(DataType type, BoundNode value, MemberSymbol? range)
    {
        var attempt = new Attempt();
        var (min, max) = Limits(range);
        var code = Expressions.Emit(value, attempt);
        var (accessor, bits) = (type.IsFloat() ? "Real" : "Integer", AsBits(code, value.Kind));
        var quality = min is null && max is null ? "Quality.Good" : $"{InRange($"cells.Get{accessor}(i)", type, min, max)} ? Quality.Good : Quality.Uncertain";
        return attempt.Around($"cells.Set{accessor}(i, {bits});", $"cells.Mark(i, {quality});");
    }

    public IEnumerable<string> Lines()
    {
        var written = _masks.Keys.Where(key => key.Plane == "Good").Select(key => key.Word).ToList();
        yield return "ref var values = ref frame.Fields<Values>();";
        if (_usesScratch)
            yield return "Scratch scratch;";
        foreach (var word in Expressions.GoodWords.Union(written))
            yield return $"var good{word} = {InitialGood(word)};";
        foreach (var (word, plane) in _masks.Keys.Where(key => key.Plane != "Good"))
            yield return $"values.{plane}{word} {(_masks[(word, plane)] is (var clear, 0) ? $"&= ~0x{clear:X}UL" : $"|= 0x{_masks[(word, plane)].Set:X}")};";
        foreach (var line in _body.Append(""))
            yield return line;
        foreach (var word in written)
            yield return $"values.Good{word} = good{word};";
    }

    /// <summary>A float32 that reads as its limit must not count as beyond it.</summary>
    private static (double? Min, double? Max) Limits(MemberSymbol? member) =>
        member?.Shape?.Type == DataType.Float32 ? ((float?)member.Min, (float?)member.Max) : member?.Shape?.Type.IsNumber() == true ? (member.Min, member.Max) : default;

    private static string Bound(double? limit) => limit is { } value ? CSharpText.Number(value) : "null";

    private static string InRange(string stored, DataType type, double? min, double? max)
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

    private void Change(Slot slot, string plane, ulong clear, ulong set)
    {
        _masks.TryGetValue((slot.Word, plane), out var bits);
        _masks[(slot.Word, plane)] = (bits.Clear | clear, bits.Set | set);
    }

    private string InitialGood(int word)
    {
        _masks.TryGetValue((word, "Good"), out var bits);
        var cleared = (bits.Clear & ~bits.Set) == 0 ? $"values.Good{word}" : $"values.Good{word} & ~0x{bits.Clear & ~bits.Set:X}UL";
        return bits.Set == 0 ? cleared : $"{(cleared.Contains("&") ? $"({cleared})" : cleared)} | 0x{bits.Set:X}";
    }
}
