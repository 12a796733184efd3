using System.Buffers;
using System.Globalization;
using System.Numerics;
using PointMap.Tests.Diagnostics;

namespace PointMap.Tests.Templates;

/// <summary>The keys for devices that do not send plain binary numbers and UTF-8.</summary>
public sealed class WireFormTests
{
    private static readonly (string Keys, int[] Registers, string Json)[] Cases =
    [
        ("type: int16, divisor: 10", [215], "21.5"),
        ("type: uint16, divisor: 3", [100], "33.333333333333336"),
        ("type: uint16, divisor: 1024, scale: 100", [1], "0.09765625"),
        ("type: int16, divisor: -0.3, offset: 0.1", [3], "-9.9"),
        ("type: uint16, divisor: 3, decimals: 2", [2], "0.67"),
        ("type: uint64, divisor: 7", [0xFFFF, 0xFFFF, 0xFFFF, 0xFFFF], "2.6352491533870787E+18"),
        ("type: float32, divisor: 3", [0x3E99, 0x999A], "0.1"),
        ("type: int16, sign: magnitude", [0x8005], "-5"),
        ("type: int16, sign: magnitude", [0x8000], "0"),
        ("type: int16, sign: magnitude, invalid: -1", [0x8001], "null"),
        ("type: int32, sign: magnitude, byteOrder: CDAB, scale: 0.1", [0x0001, 0x8001], "-6553.7"),
        ("type: int64, sign: magnitude", [0xFFFF, 0xFFFF, 0xFFFF, 0xFFFF], "-9223372036854775807"),
        ("type: int16, sign: magnitude, bits: 4..7", [0x00B0], "-3"),
        ("type: uint32, radix: 10000", [12, 3456], "123456"),
        ("type: uint32, radix: 10000", [65535, 9999], "655359999"),
        ("type: uint32, radix: 10000", [1, 10000], "null"),
        ("type: int32, radix: 10000, byteOrder: CDAB", [-3456, -12], "-123456"),
        ("type: int64, radix: 1000, divisor: 1000", [1, 2, 3, 4], "1002003.004"),
        ("type: uint64, radix: 10000, invalid: 10001", [0, 0, 1, 1], "null"),
        ("type: bool, invert: true", [7], "false"),
        ("bit: 3, invert: true", [0], "true"),
        ("type: uint16, bit: 3, invert: true, invalid: 0", [0], "null"),
        ("type: string, words: 3", [0x4142, 0x43FF, 0xFFFF], "\"ABC\""),
        ("type: string, words: 2, encoding: latin1", [0x53FC, 0x6420], "\"Süd\""),
        ("type: string, words: 3, encoding: utf16, byteOrder: BADC", [0xAC20, 0x3100, 0], "\"€1\""),
        ("type: string, words: 2, encoding: utf16", [0x0041, 0xD83D], "\"A\uFFFD\""),
        ("type: string, words: 2, encoding: hex", [0x00AB, 0], "\"00AB0000\""),
        ("type: string, words: 2, encoding: dotted", [0xC0A8, 0x0014], "\"192.168.0.20\""),
        ("words: 3, encoding: dotted, chars: low", [1, 0, 255], "\"1.0.255\""),
        ("type: int16, enum: { 9: Off, 1..5: Starting, -3..0: Off }", [3], "\"Starting\""),
        ("type: int16, enum: { 9: Off, 1..5: Starting, -3..0: Off }", [-3], "\"Off\""),
        ("type: int16, enum: { 9: Off, 1..5: Starting, -3..0: Off }", [6], "6"),
    ];

    [Fact]
    public void Each_form_gives_its_value_and_allocates_nothing()
    {
        var points = Cases.Select((entry, i) => $"  P{i}: {{ holding: {i * 4}, {entry.Keys} }}\n");
        var device = Project.Of($"points:\n{string.Concat(points)}").Create();
        var registers = Devices.Bytes([.. Cases.SelectMany(entry => entry.Registers.Concat([0, 0, 0]).Take(4))]);
        var output = new ArrayBufferWriter<byte>(4096);
        long AllocatedByPoll()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            device.LoadRegisters(RegisterTable.Holding, 0, registers);
            device.Evaluate(Devices.Start);
            output.ResetWrittenCount();
            device.WriteJson(output);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        AllocatedByPoll();
        AllocatedByPoll();

        Assert.Equal(0, AllocatedByPoll());
        Assert.All(Cases.Index(), entry => Assert.Equal(entry.Item.Json, device.Value($"P{entry.Index}")));
    }

    [Fact]
    public void A_quotient_is_the_double_nearest_to_the_exact_one()
    {
        var random = new Random(14);
        var divisors = Enumerable.Range(0, 24).Select(i => random.NextInt64(2, i % 2 == 0 ? 5000 : 999_999_999_999_999)).ToList();
        var points = divisors.Select((divisor, i) => $"  P{i}: {{ map: Raw{(i % 3 == 0 ? 64 : 32)}, scale: 0.7, divisor: {divisor}, offset: -0.25 }}\n");
        var device = Project.Of($"points:\n  Raw32: {{ holding: 0, type: int32 }}\n  Raw64: {{ holding: 2, type: int64 }}\n{string.Concat(points)}").Create();
        for (var round = 0; round < 200; round++)
        {
            device.Load(0, [.. Enumerable.Range(0, 6).Select(_ => random.Next(65536))]).At(round);
            foreach (var (i, divisor) in divisors.Index())
            {
                BigInteger raw = device.GetValue(device.Point(i % 3 == 0 ? "Raw64" : "Raw32")).Integer!.Value;
                var digits = ((raw * 70) - (25 * divisor)) * BigInteger.Pow(10, 100) / (100 * divisor);
                Assert.Equal(double.Parse($"{digits}e-100", CultureInfo.InvariantCulture), device.GetValue(device.Point($"P{i}")).Real);
            }
        }
    }

    [Fact]
    public void A_name_stands_for_all_its_codes_in_expressions_and_in_csharp()
    {
        var project = new Project(("T.device.yaml", """
            points:
              State: { holding: 0, type: uint16, enum: { 0: Off, 1..5: Starting, 9: Off } }
              Rule: { rule: State = 'Starting' }
              Spel: { spel: State != 'Off' }
              Formula: { formula: State == 'Off' }
              Code: { rule: State + 0 }
              Copy: { map: State }
            """))
        {
            UserCode = """
                internal static class Program
                {
                    public static object Main()
                    {
                        var device = new Tests.T();
                        device.LoadRegisters(PointMap.RegisterTable.Holding, 0, new byte[] { 0, 4 });
                        return device.State == Tests.T.StateEnum.Starting;
                    }
                }
                """,
        };
        string ValuesAt(int code) => string.Join(' ', project.Create().Load(0, code).At().Values().Values);

        Assert.Equal("\"Starting\" true true 0 5 \"Starting\"", ValuesAt(5));
        Assert.Equal("\"Off\" false false 1 9 \"Off\"", ValuesAt(9));
        Assert.Equal("6 false true 0 6 6", ValuesAt(6));
        Assert.Equal(true, project.RunUserCode());
    }

    [Theory]
    [InlineData("type: int16, divisor: «4 divided by 0|0»")]
    [InlineData("type: uint16, «5 signed|sign»: magnitude")]
    [InlineData("type: int32, sign: magnitude, «5 'sign'|radix»: 10")]
    [InlineData("type: uint16, «5 several registers|radix»: 10")]
    [InlineData("type: int32, radix: «4 32768|40000»")]
    [InlineData("type: int16, «5 needs a bool|invert»: true")]
    [InlineData("type: int16, «5 strings|encoding»: hex")]
    [InlineData("type: string, words: 2, encoding: utf16, «5 utf16|chars»: low")]
    [InlineData("type: uint16, enum: { 1..5: A, «6 code 4|4»: B }")]
    [InlineData("type: uint8, enum: { «4 never be 300|200..300»: A }")]
    [InlineData("type: uint16, flags: { «4 not a bit|1..2»: A }")]
    public void Keys_that_cannot_work_are_refused(string keys) => Marked.Check(("T.device.yaml", $"points:\n  X: {{ holding: 0, {keys} }}"));
}
