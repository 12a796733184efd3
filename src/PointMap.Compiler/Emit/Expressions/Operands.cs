using PointMap.Compiler.CSharp;
using PointMap.Compiler.Symbols;

namespace PointMap.Compiler.Emit;

/// <summary>How generated statements name slots, qualities and numbers: each by itself, or as a column of a loop's table.</summary>
internal abstract class Operands
{
    /// <summary>Some statement reads a mask by its name, through the local <c>values</c>.</summary>
    public bool NamesMasks { get; private set; }

    /// <summary>The variable that holds a slot's number.</summary>
    public abstract Code Field(Slot slot);

    public abstract string Index(Slot slot);

    /// <summary>The <c>ArrayCell</c> of an array's slot.</summary>
    public Code Cells(Slot slot) => Code.Primary($"frame.Array({Index(slot)})");

    /// <summary>Conditions that together say that the slots are Good.</summary>
    public abstract IEnumerable<Code> AreGood(IEnumerable<Slot> slots);

    public abstract Statement SetGood(Slot slot, bool isGood);

    public abstract Statement SetUncertain(Slot slot, bool isUncertain);

    /// <summary>A register's or a bit's place in a reply.</summary>
    public virtual Code Offset(int offset) => Code.Number(CSharpText.Number((IFormattable)offset), offset < 0);

    public virtual Code Number(long value) =>
        value == long.MinValue ? Code.Name("long.MinValue") : Code.Number(CSharpText.Number((IFormattable)value) + "L", value < 0);

    public virtual Code Number(double value) => Code.Number(CSharpText.Number(value), CSharpText.HasMinusSign(value));

    public Code IsGood(Slot slot) => AreGood([slot]).Single();

    /// <summary>Whether any of some bits of a mask is set, or with <paramref name="isSet"/> false, none.</summary>
    public Code TestMask(Plane plane, int word, ulong bits, bool isSet = true)
    {
        NamesMasks = true;
        return new($"(values.{plane}{word} & 0x{bits:X}) {(isSet ? "!=" : "==")} 0", Rank.Equality);
    }
}
