using System.ComponentModel;
using PointMap.Runtime;

namespace PointMap;

/// <summary>What a template says about one attribute or point.</summary>
/// <param name="name">The name in the template.</param>
/// <param name="type">The type of its value.</param>
/// <param name="origin">Where its value comes from.</param>
public sealed class PointInfo(string name, DataType type, PointOrigin origin)
{
    /// <summary>The name in the template, in expressions and in JSON.</summary>
    public string Name { get; } = name;

    /// <summary>The type of the value, or of each element.</summary>
    public DataType Type { get; } = type;

    /// <summary>Where the value comes from.</summary>
    public PointOrigin Origin { get; } = origin;

    /// <summary>The position in <see cref="DeviceInfo.Points"/>. It changes when the template does.</summary>
    public int Index { get; internal set; }

    /// <summary>Whether the point holds a list of values.</summary>
    public bool IsArray { get; init; }

    /// <summary>An array's number of elements; null for a single value, or if it is known only at run time.</summary>
    public int? Length { get; init; }

    /// <summary>The unit, as written.</summary>
    public string? Unit { get; init; }

    /// <summary>The description, as written.</summary>
    public string? Description { get; init; }

    /// <summary>The source key by which virtual metrics may name it.</summary>
    public string? Key { get; init; }

    /// <summary>What the values mean over time.</summary>
    public PointKind Kind { get; init; }

    /// <summary>How samples become one value for a period.</summary>
    public PointAggregate Aggregate { get; init; }

    /// <summary>Whether the point appears in JSON.</summary>
    public bool IsPublished { get; init; } = origin != PointOrigin.Attribute;

    /// <summary>Whether the point is read, written or both.</summary>
    public PointAccess Access { get; init; }

    /// <summary>The lowest value that is Good, and that may be written.</summary>
    public double? Min { get; init; }

    /// <summary>The highest value that is Good, and that may be written.</summary>
    public double? Max { get; init; }

    /// <summary>The most that a counter rises in an hour. A reading that does not fit it is Uncertain.</summary>
    public double? MaxRate { get; init; }

    /// <summary>The raw count at which a counter starts again from 0.</summary>
    public double? Rollover { get; init; }

    /// <summary>For a destination that takes only changes: a smaller change from the last value sent is none.</summary>
    public double? Deadband { get; init; }

    /// <summary>Whether a write is read back.</summary>
    public bool VerifiesWrites { get; init; }

    /// <summary>How often a gateway writes the last value again.</summary>
    public TimeSpan? Refresh { get; init; }

    /// <summary>
    /// The points that a write of this one writes, in order, each with its value as text; null stands for the value that is
    /// given.
    /// </summary>
    public IReadOnlyList<(string Point, string? Value)> Steps { get; init; } = [];

    /// <summary>The names of an <c>enum</c>, each with its first code. A <c>uint64</c> code is given by its bits.</summary>
    public IReadOnlyList<(long Code, string Name)>? Enum { get; init; }

    /// <summary>The other codes that have those names, with both ends included.</summary>
    public IReadOnlyList<(long First, long Last, string Name)> EnumRanges { get; init; } = [];

    /// <summary>The names of a <c>flags</c> point's bits.</summary>
    public IReadOnlyList<(int Bit, string Name)>? Flags { get; init; }

    /// <summary>The address and wire format, if the point has them.</summary>
    public RegisterInfo? Register { get; init; }

    /// <summary>What the raw value is multiplied by.</summary>
    public decimal Scale { get; init; } = 1;

    /// <summary>What the raw value is divided by.</summary>
    public decimal Divisor { get; init; } = 1;

    /// <summary>Whether a bool is negated, when read and when written.</summary>
    public bool IsInverted { get; init; }

    /// <summary>What is added after scaling.</summary>
    public decimal Offset { get; init; }

    /// <summary>The name of the point that holds the power of ten to scale by.</summary>
    public string? ScaleFactor { get; init; }

    /// <summary>The name of the point that takes this point's writes unchanged.</summary>
    public string? Control { get; init; }

    /// <summary>The name of the point that a <c>map: X</c> copies. Writes reach it with the scaling undone.</summary>
    public string? CopyOf { get; init; }

    /// <summary>The language of <see cref="Expression"/>: <c>map</c>, <c>rule</c>, <c>spel</c> or <c>formula</c>.</summary>
    public string? Language { get; init; }

    /// <summary>The expression, as written.</summary>
    public string? Expression { get; init; }

    /// <summary>The names of the device's own points and attributes that the value is computed from.</summary>
    public IReadOnlyList<string> Inputs { get; init; } = [];

    /// <summary>What else the value is computed from, in words: the clock, the connection, other devices.</summary>
    public IReadOnlyList<string> OutsideInputs { get; init; } = [];

    /// <summary>The template's own <c>functions</c> that the expression calls.</summary>
    public IReadOnlyList<string> Functions { get; init; } = [];

    /// <summary>For generated code: the slot that keeps the reading until its scale factor is applied.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public int? RawSlot { get; init; }

    internal DeviceInfo? Owner { get; set; }

    /// <summary>Whether its slot is a double or a signed integer as it stands. None if it is neither.</summary>
    internal ValueKind SlotKind { get; set; }

    /// <summary>It is set before the first frame of its class is made.</summary>
    internal SlotPlace Place { get; set; }

    /// <summary>Whether a poll reads the point.</summary>
    internal bool IsPolled => Register is not null && Access != PointAccess.Write;

    /// <summary>The bits that can be flags, which leaves out the copies of a signed value's top bit. 0 without flags.</summary>
    internal ulong FlagMask => Flags is null ? 0 : Type switch
    {
        DataType.Int8 => byte.MaxValue,
        DataType.Int16 => ushort.MaxValue,
        DataType.Int32 => uint.MaxValue,
        _ => ulong.MaxValue,
    };

    /// <summary>The name of an <c>enum</c>'s code, or null if it has none.</summary>
    /// <param name="code">A <c>uint64</c> code is given by its bits.</param>
    public string? NameOf(long code)
    {
        for (var i = 0; i < Enum?.Count; i++)
        {
            if (Enum[i].Code == code)
                return Enum[i].Name;
        }

        return NameInRanges(code);
    }

    /// <summary>Null for a first code too, unless it starts a range.</summary>
    internal string? NameInRanges(long code)
    {
        for (var i = 0; i < EnumRanges.Count; i++)
        {
            var (first, last, name) = EnumRanges[i];
            if (unchecked((ulong)(code - first) <= (ulong)(last - first)))
                return name;
        }

        return null;
    }

    /// <inheritdoc/>
    public override string ToString() => Name;
}
