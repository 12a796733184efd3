using PointMap.Compiler.Symbols;

namespace PointMap.Compiler.Emit;

/// <summary>
/// The operands of straight-line code. Slots are fields, and the Good masks are kept inverted in the locals
/// <c>missing0</c> and so on, so that one instruction tests all of a point's inputs.
/// </summary>
internal sealed class NamedOperands(DeviceContext context) : Operands
{
    /// <summary>The words of the Good mask that need a local, and whether each is changed.</summary>
    public SortedDictionary<int, bool> Words { get; } = [];

    public static string Local(int word) => $"missing{word}";

    public override string Field(Slot slot) => $"values.{context.FieldOf(slot)}";

    public override string Index(Slot slot) => CSharpText.Number((IFormattable)slot.Index);

    public override IEnumerable<Code> AreGood(IEnumerable<Slot> slots) =>
        [.. slots.GroupBy(slot => slot.Word).OrderBy(word => word.Key).Select(word => new Code($"({Use(word.Key)} & 0x{word.Aggregate(0UL, (bits, slot) => bits | slot.Bit):X}) == 0", Rank.Equality))];

    public override string SetGood(Slot slot, bool isGood)
    {
        Words[slot.Word] = true;
        return Change(Local(slot.Word), slot, !isGood);
    }

    public override string SetUncertain(Slot slot, bool isUncertain) => Change($"values.Uncertain{slot.Word}", slot, isUncertain);

    private static string Change(string mask, Slot slot, bool isSet) => isSet ? $"{mask} |= 0x{slot.Bit:X};" : $"{mask} &= ~0x{slot.Bit:X}UL;";

    private string Use(int word)
    {
        Words[word] = Words.TryGetValue(word, out var isChanged) && isChanged;
        return Local(word);
    }
}
