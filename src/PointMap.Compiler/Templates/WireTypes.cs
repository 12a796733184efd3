namespace PointMap.Compiler.Templates;

internal static class WireTypes
{
    /// <summary>The bits of a number or bool.</summary>
    public static int Bits(this WireType type) => type switch
    {
        WireType.Int8 or WireType.UInt8 => 8,
        WireType.Int32 or WireType.UInt32 or WireType.Float32 or WireType.Bcd32 => 32,
        WireType.Int48 or WireType.UInt48 => 48,
        WireType.Int64 or WireType.UInt64 or WireType.Float64 => 64,
        _ => 16,
    };

    public static int Registers(this WireType type) => (type.Bits() + 15) / 16;

    public static bool IsInteger(this WireType type) => type is >= WireType.Int8 and <= WireType.UInt64;

    public static bool IsSigned(this WireType type) =>
        type is WireType.Int8 or WireType.Int16 or WireType.Int32 or WireType.Int48 or WireType.Int64;

    public static bool IsFloat(this WireType type) => type is WireType.Float16 or WireType.Float32 or WireType.Float64;

    public static bool IsWireOnly(this WireType type) =>
        type is WireType.Int48 or WireType.UInt48 or WireType.Float16 or WireType.Bcd16 or WireType.Bcd32;

    public static bool HoldsBits(this RegisterTable table) => table is RegisterTable.Coil or RegisterTable.Discrete;
}
