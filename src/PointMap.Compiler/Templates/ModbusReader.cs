using PointMap.Compiler.Documents;

namespace PointMap.Compiler.Templates;

/// <summary>The keys under <c>modbus</c>.</summary>
internal static class ModbusReader
{
    private static readonly (string Name, Action<ModbusSpec, ValueReader> Read)[] Table =
    [
        ("addressing", (spec, value) => spec.Addressing = value.Choice<Addressing>()?.Value),
        ("byteOrder", (spec, value) => spec.ByteOrder = value.Choice<ByteOrder>()?.Value ?? default),
        ("invalid", ReadSentinels),
        ("maxRegisters", (spec, value) => spec.MaxRegisters = value.Integer(1, ModbusSpec.MostRegisters)?.Value ?? spec.MaxRegisters),
        ("maxBits", (spec, value) => spec.MaxBits = value.Integer(1, ModbusSpec.MostBits)?.Value ?? spec.MaxBits),
        ("maxGap", (spec, value) => spec.MaxGap = value.Integer(0, ushort.MaxValue)?.Value ?? 0),
        ("avoid", ReadAvoid),
        ("merge", (spec, value) => spec.Merge = value.Bool()?.Value ?? true),
        ("coilsFrom", (spec, value) => spec.CoilsFrom = value.Integer(0, ushort.MaxValue)?.Value),
        ("writeMultiple", (spec, value) => spec.WriteMultiple = value.Bool()?.Value ?? false),
    ];

    public static IEnumerable<string> Keys => Table.Select(row => row.Name);

    public static void Read(ModbusSpec spec, ValueReader section)
    {
        spec.Span = section.Key.Span;
        var errors = section.Diagnostics.ErrorCount;
        foreach (var value in section.Entries("a set of keys, such as { addressing: one }"))
        {
            if (Array.Find(Table, row => row.Name == value.Key.Value).Read is { } read)
                read(spec, value);
            else
                value.RefuseKey(Keys, "'modbus'");
        }

        spec.IsBroken = section.Node is BrokenNode || (spec.Addressing is null && section.Diagnostics.ErrorCount > errors);
    }

    private static void ReadSentinels(ModbusSpec spec, ValueReader section)
    {
        foreach (var value in section.Entries("wire types with their values, such as { int16: 0x8000 }"))
        {
            if (Spellings.Find<WireType>(value.Key.Value) is { } type and not (WireType.String or WireType.Bool))
                spec.Invalid[type] = MemberReader.ReadSentinels(value);
            else
                value.RefuseKey(Spellings.AllOf<WireType>().Except(["string", "bool"]), "'invalid'");
        }
    }

    private static void ReadAvoid(ModbusSpec spec, ValueReader section)
    {
        foreach (var value in section.Entries("tables with their addresses, such as { holding: [11, 20..29] }"))
        {
            if (Spellings.Find<RegisterTable>(value.Key.Value) is not { } table)
            {
                value.RefuseKey(Spellings.AllOf<RegisterTable>(), "'avoid'");
                continue;
            }

            foreach (var item in value.Items)
            {
                if (item.WholeRange() is var (first, last))
                    spec.Avoid.Add(new(table, first, last));
            }
        }
    }
}
