namespace PointMap.Compiler.Templates;

/// <summary>The words that templates and vendors' tables use for the values of keys. Case, spaces and dashes do not count.</summary>
internal static class Spellings
{
    private static readonly Dictionary<string, object> Synonyms = Table(
        (WireType.Bool, "boolean bit"),
        (WireType.Int8, "s8 i8 sint8 sbyte sint"),
        (WireType.UInt8, "u8 byte usint"),
        (WireType.Int16, "s16 i16 sint16 short signed16 signedshort int16s"),
        (WireType.UInt16, "u16 ushort word unsigned16 unsignedshort int16u"),
        (WireType.Int32, "s32 i32 sint32 int integer dint signed32 int32s"),
        (WireType.UInt32, "u32 uint dword udint unsigned32 int32u"),
        (WireType.Int48, "s48 i48"),
        (WireType.UInt48, "u48"),
        (WireType.Int64, "s64 i64 sint64 long lint signed64 int64s"),
        (WireType.UInt64, "u64 ulong qword lword ulint unsigned64 int64u"),
        (WireType.Float16, "f16 half"),
        (WireType.Float32, "f32 float single real real32 fp32 ieee754"),
        (WireType.Float64, "f64 double lreal real64 fp64"),
        (WireType.Bcd16, "bcd"),
        (WireType.String, "str text ascii utf8"),
        (TextEncoding.Latin1, "iso88591"),
        (TextEncoding.Utf8, "ascii"),
        (TextEncoding.Utf16, "utf16be"),
        (SignFormat.Complement, "twoscomplement"),
        (SignFormat.Magnitude, "signmagnitude"),
        (PointAccess.Read, "r ro readonly"),
        (PointAccess.Write, "w wo writeonly"),
        (PointAccess.ReadWrite, "rw wr"),
        (PointAggregate.Avg, "average mean"),
        (RegisterTable.Coil, "coils modbuscoil modbuscoils coilstatus 0x 0xxxx fc1 fc01"),
        (RegisterTable.Discrete, "discretes discreteinput discreteinputs inputstatus modbusdiscreteinput modbusdiscreteinputs di 1x 1xxxx fc2 fc02"),
        (RegisterTable.Holding, "holdings holdingregister holdingregisters modbusholdingregister modbusholdingregisters holdingreg hr 4x 4xxxx fc3 fc03"),
        (RegisterTable.Input, "inputregister inputregisters modbusinputregister modbusinputregisters inputreg ir 3x 3xxxx fc4 fc04"));

    public static string Normalize(string word) => string.Concat(word.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>A value as the docs spell it.</summary>
    public static string Of<T>(T value)
        where T : struct, Enum => value switch
        {
            ByteOrder => value.ToString(),
            PointAccess.ReadWrite => "readWrite",
            _ => value.ToString().ToLowerInvariant(),
        };

    public static IEnumerable<string> AllOf<T>()
        where T : struct, Enum => Enum.GetValues(typeof(T)).Cast<T>().Select(Of);

    /// <summary>The other words for the values of a type, but for some.</summary>
    public static IEnumerable<string> SynonymsOf<T>(T[] except)
        where T : struct, Enum =>
            Synonyms.Where(entry => entry.Value is T value && !except.Contains(value)).Select(entry => entry.Key.Split(' ')[1]);

    public static T? Find<T>(string word)
        where T : struct, Enum
    {
        // Brackets and signs are not mere spelling: "uint16[4]" must not pass for some other type.
        var normal = word.All(c => char.IsLetterOrDigit(c) || c is ' ' or '_' or '-' or '/') ? Normalize(word) : "";
        if (Synonyms.TryGetValue($"{typeof(T).Name} {normal}", out var synonym))
            return (T)synonym;
        return normal.Length > 0 && char.IsLetter(normal[0]) && Enum.TryParse<T>(normal, ignoreCase: true, out var value) ? value : null;
    }

    private static Dictionary<string, object> Table(params (object Value, string Words)[] rows) =>
        rows.SelectMany(row => row.Words.Split(' ').Select(word => (Key: $"{row.Value.GetType().Name} {word}", row.Value)))
            .ToDictionary(entry => entry.Key, entry => entry.Value);
}
