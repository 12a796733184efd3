using PointMap.Compiler.CSharp;
using PointMap.Compiler.Symbols;

namespace PointMap.Compiler.Emit;

/// <summary>One of the things in which a point differs from others that are computed in the same way.</summary>
/// <param name="Type">Its C# type.</param>
/// <param name="Name">The local that holds it.</param>
/// <param name="Value">This point's, as C#.</param>
internal readonly record struct Cell(string Type, string Name, string Value);

/// <summary>
/// The operands of a loop's body. Each slot and number becomes a local, so points that differ only in those get the
/// same statements, and a row of a table.
/// </summary>
internal sealed class RowOperands : Operands
{
    private readonly Dictionary<Slot, string> _slots = [];

    public List<Cell> Row { get; } = [];

    public override Code Field(Slot slot) =>
        Code.Primary($"slots.{(DeviceContext.ShapeOf(slot).Type.IsFloat() ? "Real" : "Integer")}({Index(slot)})");

    public override string Index(Slot slot)
    {
        if (!_slots.ContainsKey(slot))
            _slots[slot] = Add("int", "slot", CSharpText.Number((IFormattable)slot.Index)).Text;
        return _slots[slot];
    }

    public override IEnumerable<Code> AreGood(IEnumerable<Slot> slots) =>
        [.. slots.Select(slot => Code.Primary($"slots.IsGood({Index(slot)})"))];

    public override Statement SetGood(Slot slot, bool isGood) => Statement.Do($"slots.SetGood({Index(slot)}, {CSharpText.Bool(isGood)})");

    public override Statement SetUncertain(Slot slot, bool isUncertain) =>
        Statement.Do($"slots.SetUncertain({Index(slot)}, {CSharpText.Bool(isUncertain)})");

    public override Code Offset(int offset) => Add("int", "at", base.Offset(offset).Text);

    public override Code Number(long value) =>
        value is >= int.MinValue and <= int.MaxValue ? Add("long", "number", CSharpText.Number((IFormattable)value)) : base.Number(value);

    public override Code Number(double value) => Add("double", "number", base.Number(value).Text);

    private Code Add(string type, string stem, string value)
    {
        var name = stem + Row.Count;
        Row.Add(new(type, name, value));
        return Code.Name(name);
    }
}
