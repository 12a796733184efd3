using PointMap.Compiler.Binding;
using PointMap.Compiler.Bound;
using PointMap.Compiler.CSharp;
using PointMap.Compiler.Planning;
using PointMap.Compiler.Symbols;
using PointMap.Compiler.Text;

namespace PointMap.Compiler.Emit;

/// <summary>What the parts of one device's generated code share: the fields of its frame, and its static objects.</summary>
internal sealed class DeviceContext
{
    public static readonly string[] Planes = Enum.GetNames(typeof(Plane));

    private readonly Dictionary<Slot, string> _fields = [];
    private readonly Dictionary<(string Type, string Initializer), string> _statics = [];

    public DeviceContext(BoundDevice device, ReadPlan plan)
    {
        Device = device;
        Plan = plan;
        Slots = [.. Symbol.Points.Select(point => point.Slot), .. Symbol.HiddenSlots];
        var names = new NameScope(Enumerable.Range(0, Words).SelectMany(word => Planes.Select(plane => plane + word)).Append("Values"));
        foreach (var slot in Slots)
            _fields[slot] = Identifiers.Escape(
                names.Take(slot.Index < Symbol.Points.Count ? Symbol.Points[slot.Index].Identifier : Identifiers.From(slot.Name) + "_"));
    }

    public BoundDevice Device { get; }

    public DeviceSymbol Symbol => Device.Symbol;

    public ReadPlan Plan { get; }

    public IReadOnlyList<Slot> Slots { get; }

    /// <summary>The number of mask words in each plane.</summary>
    public int Words => (Slots.Count + 63) / 64;

    public IEnumerable<string> StaticFields =>
        _statics.Select(entry => $"private static readonly {entry.Key.Type} {entry.Value} = {entry.Key.Initializer};");

    /// <summary>A member with a mistake still gets a property, so that the user's code shows no errors of its own.</summary>
    public static Shape ShapeOf(Slot slot) => slot.Shape ?? new(DataType.Float64);

    public string FieldOf(Slot slot) => _fields[slot];

    public string FieldFor(BoundStatic constant) =>
        _statics.TryGetValue((constant.TypeName, constant.Initializer), out var name)
            ? name
            : _statics[(constant.TypeName, constant.Initializer)] = constant.TypeName + _statics.Count;

    /// <summary>A point has a sample if one of the loaded or set points that it is computed from is fresh.</summary>
    public Code Sampled(MemberSymbol point, Operands operands)
    {
        var fresh = new SortedDictionary<int, ulong>();
        var seen = new HashSet<MemberSymbol>();
        var pending = new Stack<MemberSymbol>([point]);
        while (pending.Count > 0)
        {
            var next = pending.Pop();
            if (Device[next].OutsideInputs.Count > 0)
                return Code.True;
            if (next.Origin == Origin.Expression)
                Device[next].Inputs.Where(input => input.IsPoint && seen.Add(input)).ToList().ForEach(pending.Push);
            else
                fresh[next.Slot.Word] = (fresh.TryGetValue(next.Slot.Word, out var bits) ? bits : 0) | next.Slot.Bit;
        }

        var tests = fresh.Select(word => operands.TestMask(Plane.Fresh, word.Key, word.Value));
        return fresh.Count == 0 ? Code.False : new(string.Join(" || ", tests), Rank.Or);
    }
}
