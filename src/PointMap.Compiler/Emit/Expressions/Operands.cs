using PointMap.Compiler.Symbols;

namespace PointMap.Compiler.Emit;

/// <summary>How generated statements name slots, qualities and numbers: each by itself, or as a column of a loop's table.</summary>
internal abstract class Operands
{
    /// <summary>The variable that holds a slot's number.</summary>
    public abstract string Field(Slot slot);

    public abstract string Index(Slot slot);

    /// <summary>Conditions that together say that the slots are Good.</summary>
    public abstract IEnumerable<Code> AreGood(IEnumerable<Slot> slots);

    public abstract string SetGood(Slot slot, bool isGood);

    public abstract string SetUncertain(Slot slot, bool isUncertain);

    /// <summary>A register's or a bit's place in a reply.</summary>
    public virtual string Offset(int offset) => CSharpText.Number((IFormattable)offset);

    public virtual string Number(long value) => value == long.MinValue ? "long.MinValue" : CSharpText.Number((IFormattable)value) + "L";

    public virtual string Number(double value) => CSharpText.Number(value);

    public Code IsGood(Slot slot) => AreGood([slot]).Single();
}
