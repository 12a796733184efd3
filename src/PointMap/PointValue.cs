using System.Globalization;

namespace PointMap;

/// <summary>What a <see cref="PointValue"/> holds.</summary>
public enum PointValueKind
{
    /// <summary>No value.</summary>
    None,
    /// <summary>True or false.</summary>
    Boolean,
    /// <summary>A whole number, from <see cref="long.MinValue"/> to <see cref="ulong.MaxValue"/>.</summary>
    Integer,
    /// <summary>A floating-point number.</summary>
    Real,
    /// <summary>Text.</summary>
    Text,
}

/// <summary>A value of any point's type, for code that works with devices it does not know. The default is no value.</summary>
public readonly struct PointValue
{
    private readonly long _bits;
    private readonly bool _isUnsigned;
    private readonly ReadOnlyMemory<char> _text;

    private PointValue(PointValueKind kind, long bits, bool isUnsigned = false)
    {
        Kind = kind;
        _bits = bits;
        _isUnsigned = isUnsigned;
    }

    internal PointValue(ReadOnlyMemory<char> text)
    {
        Kind = PointValueKind.Text;
        _text = text;
    }

    /// <summary>What the value is.</summary>
    public PointValueKind Kind { get; }

    /// <summary>Whether there is a value.</summary>
    public bool HasValue => Kind != PointValueKind.None;

    /// <summary>The value if it is true or false.</summary>
    public bool? Boolean => Kind == PointValueKind.Boolean ? _bits != 0 : null;

    /// <summary>The value if it is a whole number.</summary>
    public Int128? Integer => Kind switch
    {
        PointValueKind.Integer => _isUnsigned ? (Int128)(ulong)_bits : (Int128)_bits,
        _ => null,
    };

    /// <summary>Any number as a double; 0 or 1 for a bool.</summary>
    public double? Real => Kind switch
    {
        PointValueKind.Real => BitConverter.Int64BitsToDouble(_bits),
        PointValueKind.Integer or PointValueKind.Boolean => _isUnsigned ? (double)(ulong)_bits : (double)_bits,
        _ => null,
    };

    /// <summary>The text, or empty. Text that came from a device is valid until that point changes.</summary>
    public ReadOnlyMemory<char> Text => _text;

    /// <summary>Wraps a bool.</summary>
    public static implicit operator PointValue(bool value) => new(PointValueKind.Boolean, value ? 1 : 0);

    /// <summary>Wraps a whole number.</summary>
    public static implicit operator PointValue(int value) => new(PointValueKind.Integer, value);

    /// <summary>Wraps a whole number.</summary>
    public static implicit operator PointValue(long value) => new(PointValueKind.Integer, value);

    /// <summary>Wraps a whole number.</summary>
    public static implicit operator PointValue(ulong value) => new(PointValueKind.Integer, (long)value, isUnsigned: true);

    /// <summary>Wraps a whole number.</summary>
    public static implicit operator PointValue(uint value) => new(PointValueKind.Integer, value);

    /// <summary>Wraps a whole number.</summary>
    public static implicit operator PointValue(ushort value) => new(PointValueKind.Integer, value);

    /// <summary>Wraps a whole number.</summary>
    public static implicit operator PointValue(byte value) => new(PointValueKind.Integer, value);

    /// <summary>Wraps a number. NaN and the infinities are no value.</summary>
    public static implicit operator PointValue(double value) =>
        double.IsFinite(value) ? new(PointValueKind.Real, BitConverter.DoubleToInt64Bits(value)) : default;

    /// <summary>Wraps text. Null is no value.</summary>
    public static implicit operator PointValue(string? value) => value is null ? default : new(value.AsMemory());

    /// <summary>
    /// Reads text as a value of a point, or of one element of an array: a number, a bool, an enum's name, or flags as <c>A|B</c>.
    /// A string point takes the text as it is. The point's <c>min</c> and <c>max</c> are not checked.
    /// </summary>
    /// <returns>False if the text spells nothing that the point's type can hold.</returns>
    public static bool TryParse(PointInfo point, string? text, out PointValue value)
    {
        ArgumentNullException.ThrowIfNull(point);
        value = text is null ? default : ValueText.Parse(point, text);
        return value.HasValue;
    }

    /// <summary>The value in the invariant culture; empty if there is none.</summary>
    public override string ToString() => Kind switch
    {
        PointValueKind.Boolean => _bits != 0 ? "true" : "false",
        PointValueKind.Integer => Integer.GetValueOrDefault().ToString(CultureInfo.InvariantCulture),
        PointValueKind.Real => Real.GetValueOrDefault().ToString(CultureInfo.InvariantCulture),
        _ => _text.ToString(),
    };

    internal bool IsSameAs(PointValue other) =>
        Kind == other.Kind && Real == other.Real && Integer == other.Integer && Boolean == other.Boolean
        && Text.Span.SequenceEqual(other.Text.Span);
}
