using PointMap.Compiler.Documents;
using Make = PointMap.Compiler.Templates.KeyMaker<PointMap.Compiler.Templates.ModbusSpec>;

namespace PointMap.Compiler.Templates;

/// <summary>The keys under <c>modbus</c>.</summary>
internal static class ModbusKeys
{
    private static readonly ValueForm.Choice TypesWithSentinels = ValueForm.Choice.Of(WireType.String, WireType.Bool);

    public static IReadOnlyList<Key<ModbusSpec>> All { get; } =
    [
        Make.Choice<Addressing>("addressing", "Whether addresses count from 0, from 1, or are references such as 40001.",
            (spec, addressing) => spec.Addressing = addressing?.Value),
        Make.Choice<RegisterTable>("table", "For the rows of a point table that name none.", (spec, table) => spec.Table = table?.Value),
        Make.Choice<ByteOrder>("byteOrder", "For the points that give none.", (spec, order) => spec.ByteOrder = order?.Value ?? default),
        Make.Of("invalid", new ValueForm.Map(TypesWithSentinels, new ValueForm.OneOrList(new ValueForm.Number())),
            "For each wire type, the raw values that mean no value.", ReadSentinels),
        Make.Whole("maxRegisters", 1, ModbusSpec.MostRegisters, "The most registers in one request.",
            (spec, most) => spec.MaxRegisters = most?.Value ?? spec.MaxRegisters),
        Make.Whole("maxBits", 1, ModbusSpec.MostBits, "The most coils or discrete inputs in one request.",
            (spec, most) => spec.MaxBits = most?.Value ?? spec.MaxBits),
        Make.Whole("maxGap", 0, ushort.MaxValue, "The longest run of unmapped addresses that a request may span.",
            (spec, gap) => spec.MaxGap = gap?.Value ?? 0),
        Make.Of("avoid", new ValueForm.Map(ValueForm.Choice.Of<RegisterTable>(), new ValueForm.OneOrList(new ValueForm.Range())),
            "For each table, addresses and ranges such as `20..29` that are never read.", ReadAvoid),
        Make.Bool("merge", "False gives each point a request of its own.", (spec, merges) => spec.Merge = merges?.Value ?? true),
        Make.Whole("coilsFrom", 0, ushort.MaxValue, "The wire address at which every read of coils starts.",
            (spec, address) => spec.CoilsFrom = address?.Value),
        Make.Bool("writeMultiple", "Always writes with function 16 or 15.", (spec, always) => spec.WriteMultiple = always?.Value ?? false),
    ];

    public static IEnumerable<string> Names => All.Select(key => key.Name);

    public static void Read(ModbusSpec spec, ValueReader section)
    {
        spec.Span = section.Key.Span;
        var errors = section.Diagnostics.ErrorCount;
        foreach (var value in section.Entries("a set of keys, such as { addressing: one }"))
        {
            if (All.FirstOrDefault(key => key.Name == value.Key.Value) is { } key)
                key.Read(spec, value);
            else
                value.RefuseKey(Names, "'modbus'");
        }

        spec.IsBroken = section.Node is BrokenNode || (spec.Addressing is null && section.Diagnostics.ErrorCount > errors);
    }

    private static void ReadSentinels(ModbusSpec spec, ValueReader section)
    {
        foreach (var value in section.Entries("wire types with their values, such as { int16: 0x8000 }"))
        {
            if (Spellings.Find<WireType>(value.Key.Value) is { } type and not (WireType.String or WireType.Bool))
                spec.Invalid[type] = MemberValues.ReadSentinels(value);
            else
                value.RefuseKey(TypesWithSentinels.Words, "'invalid'");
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
