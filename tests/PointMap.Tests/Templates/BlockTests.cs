using PointMap.Tests.Diagnostics;

namespace PointMap.Tests.Templates;

public sealed class BlockTests
{
    private const string Blocks = """
        modbus: { maxGap: 1 }
        blocks:
          Mppt:
            count: 3
            stride: 4
            points:
              Volts: { holding: 1, type: uint16, scale: 0.1, invalid: 0xFFFF }
              Amps: { holding: 2, type: uint16, scaleFactor: AmpsSf, access: readWrite }
              State: { holding: 3, type: uint16, enum: { 0: Off, 1: On } }
              Watts: { rule: Volts * Amps }

        """;

    private const string Points = "points:\n  AmpsSf: { holding: 0, type: int16 }\n  Volts: { rule: 1000 }\n";

    private static readonly int[] Registers = [-1, 1000, 20, 1, 0, 2000, 30, 1, 0, 0xFFFF, 40, 0];

    [Fact]
    public void A_blocks_point_ranges_over_its_repeats_in_every_language()
    {
        (string Keys, string Json)[] cases =
        [
            ("map: Mppt2_Watts", "600"),
            ("map: Mppt.Watts", "[200,600,null]"),
            ("map: sum(Mppt.Amps)", "9"),
            ("map: sum(Mppt.Watts)", "null"),
            ("map: 'cross_product(Mppt.Amps, Mppt.State, 10)'", "50"),
            ("rule: SUM(Mppt.Watts)", "800"),
            ("rule: SUM(Mppt.Volts * Mppt.Amps / Volts)", "0.8"),
            ("rule: COUNT(CASE WHEN Mppt.State = 'On' THEN 1 END)", "2"),
            ("rule: MAX(Mppt.Amps - AVG(Mppt.Amps))", "1"),
            ("spel: sum(Mppt.Watts)", "800"),
            ("spel: 'Mppt.Amps[2]'", "4"),
            ("spel: 'Mppt.![Amps * 2]'", "[4,6,8]"),
            ("formula: avg(Mppt.Watts)", "400"),
            ("formula: 'max(Mppt.Watts, Volts) + Mppt.Amps[-1]'", "1004"),
        ];
        var points = cases.Select((entry, i) => $"  P{i}: {{ {entry.Keys} }}\n");

        var device = Project.Of(Blocks + Points + string.Concat(points)).Create().Load(0, Registers).At();

        Assert.All(cases.Index(), entry => Assert.Equal(entry.Item.Json, device.Value($"P{entry.Index}")));
    }

    [Fact]
    public void A_metric_takes_the_rows_of_all_repeats()
    {
        const string Metrics = """
            metrics:
              Mean: { window: 1m, formula: avg(Mppt.Watts) }
              Peak: { window: 1m, rule: MAX(Mppt.Amps) }
              Sum: { window: 1m, spel: sum(Mppt.Amps) }
            """;
        var device = Project.Of(Blocks + Points + Metrics).Create();

        device.Load(0, Registers).At(10).Load(2, 60).At(20).CloseWindows(Devices.Start.AddMinutes(1));

        Assert.Equal([(200 + 600 + 600) / 3d, 6, 4 + 3 + 4], device.Info.Metrics.Select(metric => device.GetValue(metric).Real));
    }

    [Fact]
    public void Csharp_sees_a_list_of_typed_repeats_also_through_a_model()
    {
        const string Model = "blocks:\n  Mppt: { count: 3, points: { Watts: { type: float64 } } }\npoints:\n  Dc: { rule: SUM(Mppt.Watts) }";
        var project = new Project(("T.device.yaml", $"implements: Array\n{Blocks}{Points}"), ("Array.model.yaml", Model))
        {
            UserCode = $$"""
                internal static class Program
                {
                    public static object Main()
                    {
                        var device = new Tests.T();
                        device.LoadRegisters(PointMap.RegisterTable.Holding, 0, System.Convert.FromHexString("{{Convert.ToHexString(Devices.Bytes(Registers))}}"));
                        device.Evaluate(System.DateTimeOffset.UnixEpoch);
                        Tests.IArray model = device;
                        var on = 0;
                        foreach (var repeat in device.Mppt)
                            on += repeat.State == Tests.T.MpptStateEnum.On ? 1 : 0;
                        return $"{device.Mppt[1].Volts} {device.Mppt1_Volts} {on} {model.Mppt[1].Watts} {model.Dc} {device.Mppt[2].AmpsControl.Point}";
                    }
                }
                """,
        };

        Assert.Equal("200 100 2 600 800 Mppt3_Amps", project.RunUserCode());
    }

    [Theory]
    [InlineData("X: { rule: SUM(Mppt.«9 'Watts'|Wats») }")]
    [InlineData("X: { spel: sum(Mppt.«9 'Watts'|Wats») }")]
    [InlineData("X: { rule: «9 Mppt1_Amps|Amps» }")]
    [InlineData("X: { spel: «9 is a block|Mppt» }")]
    [InlineData("X: { rule: «13|Mppt.Watts» + 1 }")]
    [InlineData("«6|Mppt2_Amps»: { rule: 1 }")]
    public void A_wrong_name_is_reported_once(string point) => Marked.Check(("T.device.yaml", $"{Blocks}{Points}  {point}"));

    [Theory]
    [InlineData("«5 'stride'|B»: { count: 2, points: { A: { coil: 0 } } }")]
    [InlineData("«5 'count'|B»: { stride: 2, points: { A: { coil: 0 } } }")]
    [InlineData("«5 'points'|B»: { count: 2 }")]
    [InlineData("B: { count: 2, «3 'stride'|strid»: 2, points: { A: { coil: 0 } } }")]
    [InlineData("B: { count: 9, stride: 1, points: { A: { rule: «9|Nope» } } }")]
    [InlineData("B: { count: 3, stride: 40000, points: { A: { coil: «7 80000|0» } } }")]
    [InlineData("«21|B»: { count: 20000, points: { A: { rule: 1 }, C: { rule: 2 } } }")]
    [InlineData("B: { count: 400, points: { A: { type: int16 }, C: { rule: SUM(«21|B.A») } } }")]
    public void A_wrong_block_is_reported_once(string block) => Marked.Check(("T.device.yaml", $"blocks:\n  {block}"));
}
