using System.Globalization;

namespace PointMap.Tests.Runtime;

/// <summary><c>min</c> and <c>max</c> mean the same, however a value arrives.</summary>
public sealed class RangeTests
{
    private static readonly Project Limited = new(("T.device.yaml", """
        attributes:
          Gain: { type: float32, min: -1.1, max: 1.1, default: 1.1 }
        points:
          Single: { holding: 0, type: float32, min: -1.1, max: 1.1, access: readWrite }
          Under: { holding: 2, type: float32, min: 0.7, max: 0.9, access: readWrite }
          Large: { holding: 4, type: int64, min: -9007199254740993, max: 9007199254740993, access: readWrite }
          Huge: { holding: 8, type: uint64, max: 18446744073709551615, access: readWrite }
          Scaled: { holding: 12, type: int16, scale: 0.1, min: -0.3, max: 0.3, access: readWrite }
          Half: { holding: 13, type: float16, max: 0.3, access: readWrite }
          Many: { holding: 14, type: float32, length: 2, min: -1.1, max: 1.1, access: readWrite }
          Whole: { holding: 18, type: uint16, access: write }
          Shown: { holding: 19, type: float32, max: 10.5, control: Whole }
          Free: { type: float32, length: 2 }
          Copied: { type: float32, length: 2, map: Free, min: -1.1, max: 1.1 }
        """))
    {
        UserCode = """
            internal static class Program
            {
                public static object Main()
                {
                    var device = new Tests.T { Gain = -1.1f };
                    return (device.Gain, new Tests.T().Gain);
                }
            }
            """,
    };

    [Fact]
    public void A_float32_that_is_set_to_its_limit_from_CSharp_keeps_its_value() =>
        Assert.Equal(((float?)-1.1f, (float?)1.1f), Limited.RunUserCode());

    [Theory]
    [InlineData("Single", "1.1", "3F8CCCCD", true)]
    [InlineData("Single", "1.10000001", "3F8CCCCD", true)]
    [InlineData("Single", "1.1000001", "3F8CCCCE", false)]
    [InlineData("Single", "-1.1", "BF8CCCCD", true)]
    [InlineData("Single", "-1.1000001", "BF8CCCCE", false)]
    [InlineData("Under", "0.7", "3F333333", true)]
    [InlineData("Under", "0.6999999", "3F333331", false)]
    [InlineData("Large", "9007199254740993", "0020000000000001", true)]
    [InlineData("Large", "-9007199254740993", "FFDFFFFFFFFFFFFF", true)]
    [InlineData("Large", "9007199254740994", "0020000000000002", false)]
    [InlineData("Huge", "18446744073709551615", "FFFFFFFFFFFFFFFF", true)]
    [InlineData("Scaled", "0.3", "0003", true)]
    [InlineData("Scaled", "-0.3", "FFFD", true)]
    [InlineData("Scaled", "0.4", "0004", false)]
    [InlineData("Scaled", "-0.4", "FFFC", false)]
    public void Registers_setters_and_writes_agree(string name, string text, string registers, bool isWithin)
    {
        var device = Limited.Create();
        var point = device.Point(name);
        var expected = isWithin ? Quality.Good : Quality.Uncertain;

        device.LoadRegisters(RegisterTable.Holding, point.Register!.Address, Convert.FromHexString(registers));
        Assert.Equal(expected, device.At().GetQuality(point));

        List<PointValue> spellings = [];
        Assert.True(PointValue.TryParse(point, text, out var parsed));
        spellings.Add(parsed);
        if (point.Type == DataType.Float32)
            spellings.Add(float.Parse(text, CultureInfo.InvariantCulture));
        Assert.All(spellings, value => Assert.Equal(expected, device.Set(name, value).GetQuality(point)));
        Assert.All(spellings.Append(text), value => Assert.Equal(isWithin, ModbusUnit.CheckWrite(device, point, value) is null));
    }

    [Theory]
    [InlineData(1.1f)]
    [InlineData(-1.1f)]
    public void Elements_are_judged_alike_whether_they_are_set_computed_or_written(float limit)
    {
        var device = Limited.Create();
        var beyond = limit > 0 ? MathF.BitIncrement(limit) : MathF.BitDecrement(limit);
        device.SetValues(device.Point("Many"), [limit, beyond]);
        device.SetValues(device.Point("Free"), [limit, beyond]);
        device.At();

        foreach (var point in new[] { device.Point("Many"), device.Point("Copied") })
            Assert.Equal((Quality.Good, Quality.Uncertain), (device.GetQuality(point, 0), device.GetQuality(point, 1)));
        Assert.Null(ModbusUnit.CheckWrite(device, device.Point("Many"), [limit, limit]));
        Assert.NotNull(ModbusUnit.CheckWrite(device, device.Point("Many"), [limit, beyond]));
    }

    [Theory]
    [InlineData("Half", 0.3, 0.2998, "'Half' has a maximum of 0.3, and 0.300048828125 is above it.")]
    [InlineData("Shown", 10.5, 10.4, "'Shown' has a maximum of 10.5, and 11 is above it.")]
    public void A_write_that_would_read_back_as_Uncertain_is_refused(string name, double roundsUp, double roundsDown, string reason)
    {
        var device = Limited.Create();

        Assert.Equal(reason, ModbusUnit.CheckWrite(device, device.Point(name), roundsUp));
        Assert.Null(ModbusUnit.CheckWrite(device, device.Point(name), roundsDown));
    }
}
