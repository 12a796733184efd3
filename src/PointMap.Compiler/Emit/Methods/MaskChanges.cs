using PointMap.Compiler.CSharp;
using PointMap.Compiler.Symbols;

namespace PointMap.Compiler.Emit;

/// <summary>The masks of a frame, in the order in which they lie in it.</summary>
internal enum Plane
{
    Good,
    Uncertain,
    Bad,
    Fresh,
    Sampled,
}

/// <summary>The changes of quality that do not depend on values. A method makes them at its start, 64 slots at a time.</summary>
internal sealed class MaskChanges
{
    private readonly Dictionary<(int Word, Plane Plane), (ulong Clear, ulong Set)> _changes = [];

    public IEnumerable<(int Word, Plane Plane)> Masks => _changes.Keys.OrderBy(mask => mask.Word).ThenBy(mask => mask.Plane);

    public void Clear(Slot slot, params Plane[] planes) => Array.ForEach(planes, plane => Add((slot.Word, plane), slot.Bit, 0));

    /// <summary>Setting a bit wins over clearing it.</summary>
    public void Set(Slot slot, Plane plane) => Add((slot.Word, plane), 0, slot.Bit);

    public void Add(MaskChanges more)
    {
        foreach (var change in more._changes)
            Add(change.Key, change.Value.Clear, change.Value.Set);
    }

    public Statement Apply((int Word, Plane Plane) mask)
    {
        var field = $"values.{mask.Plane}{mask.Word}";
        return Statement.Do(Of(mask) switch
        {
            (0, var set) => $"{field} |= 0x{set:X}",
            (var clear, 0) => $"{field} &= ~0x{clear:X}UL",
            var (clear, set) => $"{field} = ({field} & ~0x{clear:X}UL) | 0x{set:X}",
        });
    }

    /// <summary>C# for a word of the Good mask after the changes, inverted.</summary>
    public string Missing(int word)
    {
        var (clear, set) = Of((word, Plane.Good));
        return (set == 0 ? $"~values.Good{word}" : $"~(values.Good{word} | 0x{set:X})") + (clear == 0 ? "" : $" | 0x{clear:X}");
    }

    private (ulong Clear, ulong Set) Of((int, Plane) mask) =>
        _changes.TryGetValue(mask, out var bits) ? (bits.Clear & ~bits.Set, bits.Set) : default;

    private void Add((int, Plane) mask, ulong clear, ulong set)
    {
        var bits = Of(mask);
        _changes[mask] = (bits.Clear | clear, bits.Set | set);
    }
}
