namespace PointMap.Tests.Emit;

/// <summary>Generated code leaves out a check for overflow only where the inputs cannot cause one.</summary>
public sealed class OverflowTests
{
    private const string Inputs = """
        points:
          Small: { holding: 0, type: uint16, scale: 0.1 }
          Single: { holding: 1, type: float32 }
          Double: { holding: 3, type: float64 }
          Count: { holding: 7, type: uint32 }
          Square: { rule: Small * Small }
          Twice: { rule: Count + Count }

        """;

    [Theory]
    [InlineData("rule", "Square * Square")]
    [InlineData("rule", "Square * Small / 1e-100")]
    [InlineData("rule", "ABS(Double) + Double")]
    [InlineData("rule", "ROUND(Double, -308)")]
    [InlineData("rule", "COALESCE(Small * Small * Small * Small, NULL)")]
    [InlineData("rule", "CASE WHEN Small < 0 THEN Small ELSE Double END * 2")]
    [InlineData("rule", "Single * 1e280")]
    [InlineData("rule", "Twice * Twice")]
    [InlineData("spel", "max(Small, Double) * 2")]
    [InlineData("spel", "-Square * Square")]
    [InlineData("formula", "Square ^ 2")]
    [InlineData("formula", "abs(Small / (Count - Count))")]
    [InlineData("formula", "floor(sqrt(-Small)) * 0")]
    public void An_overflow_at_the_limits_of_the_inputs_gives_no_value(string language, string expression)
    {
        var device = Project.Of($"{Inputs}  X: {{ {Playground.Keys(language, expression)} }}").Create();

        device.Set("Small", 1e80).Set("Single", float.MaxValue).Set("Double", double.MaxValue).Set("Count", uint.MaxValue).At();

        Assert.Equal(Quality.NoValue, device.QualityOf("X"));
    }

    [Fact]
    public void Sums_and_products_of_readings_are_not_checked()
    {
        var source = Project.Of("points:\n  A: { holding: 0, type: int16, scale: 0.1 }\n  B: { rule: A * A + 1 }\n  C: { spel: 'round(abs(B) / 3, 1)' }").Result.Sources.Single().Text;

        Assert.DoesNotContain("IsFinite", source, StringComparison.Ordinal);
    }

    [Fact]
    public void A_register_point_cannot_be_set_to_more_than_registers_could_give()
    {
        var device = Project.Of(Inputs).Create().Set("Small", 5);

        var refusal = Assert.Throws<ArgumentException>(() => device.Set("Small", -1e81));

        Assert.StartsWith("'Small' is of type UInt16 and cannot hold", refusal.Message, StringComparison.Ordinal);
        Assert.Equal("5", device.At().Value("Small"));
    }
}
