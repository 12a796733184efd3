using PointMap.Compiler.Templates;

namespace PointMap.Compiler.Symbols;

/// <summary>What a point holds. An array without a length has one only at run time.</summary>
internal sealed record Shape(DataType Type, bool IsArray = false, int? Length = null)
{
    public override string ToString() =>
        IsArray ? $"an array of {(Length is null ? "" : $"{Length} ")}{Spellings.Of(Type)}" : Spellings.Of(Type);
}

internal static class DataTypes
{
    public static DataType Of(WireType type) => type switch
    {
        WireType.Int48 or WireType.UInt48 => DataType.Int64,
        WireType.Float16 => DataType.Float64,
        WireType.Bcd16 => DataType.UInt16,
        WireType.Bcd32 => DataType.UInt32,
        _ => (DataType)Enum.Parse(typeof(DataType), type.ToString()),
    };

    public static bool IsInteger(this DataType type) => type is >= DataType.Int8 and <= DataType.UInt64;

    public static bool IsFloat(this DataType type) => type is DataType.Float32 or DataType.Float64;

    public static bool IsNumber(this DataType type) => type.IsInteger() || type.IsFloat();

    /// <summary>Of an integer type.</summary>
    public static int Bits(this DataType type) => 8 << ((type - DataType.Int8) / 2);

    /// <summary>Of an integer type.</summary>
    public static (long Min, ulong Max) Range(this DataType type) =>
        (type - DataType.Int8) % 2 == 0
            ? (-1L << (type.Bits() - 1), ulong.MaxValue >> (65 - type.Bits()))
            : (0, ulong.MaxValue >> (64 - type.Bits()));

    /// <summary>Whether a register of one type can stand for a model's point of another.</summary>
    public static bool WidensTo(this DataType type, DataType other) =>
        type == other
        || (other == DataType.Float64 && type.IsNumber())
        || (other == DataType.Float32 && type.IsInteger() && type.Bits() <= 16)
        || (other.IsInteger() && type.IsInteger() && other.Range().Min <= type.Range().Min && other.Range().Max >= type.Range().Max);
}
