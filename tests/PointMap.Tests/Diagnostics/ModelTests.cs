namespace PointMap.Tests.Diagnostics;

public sealed class ModelTests
{
    private const string Model = """
        attributes:
          Rating: { default: 200 }
        points:
          Power: { type: float64, unit: W }
          State: { type: uint16, enum: { 0: Off, 1: On } }
          Limit: { type: float64, access: readWrite }
          Load: { rule: Power * 100 / Rating }
        metrics:
          Peak: { window: 1m, rule: MAX(Load) }
        """;

    private const string State = "  State: { holding: 2, type: uint8 }\n", Limit = "  Limit: { holding: 3, type: uint16, access: readWrite }\n";

    [Theory]
    [InlineData("  Power: { holding: 0, type: «18 float64 in the model|string», words: 2 }\n" + State + Limit)]
    [InlineData("  Power: { type: «18 float64|int32», map: State }\n" + State + Limit)]
    [InlineData("  Power: { holding: 0, type: int32, unit: «18 'W'|kW» }\n" + State + Limit)]
    [InlineData("  Power: { holding: 0, type: int16, length: «13 array|2» }\n" + State + Limit)]
    [InlineData("  Power: { map: \"«13 model|multichannel»(State, State)\" }\n" + State + Limit)]
    [InlineData("  Power: { map: no_mapping }\n  State: { holding: 2, type: «18 uint16|int16» }\n" + Limit)]
    [InlineData("  Power: { map: no_mapping }\n  State: { holding: 2, type: uint16, «18 CASE|enum»: { 1: Off } }\n" + Limit)]
    [InlineData("  Power: { map: no_mapping }\n" + State + "  «18 readWrite|Limit»: { holding: 3, type: uint16 }\n")]
    [InlineData("  Power: { map: no_mapping }\n" + State + "  Limit: { map: no_mapping }\n  Load: { holding: 9, type: int16, scale: 0.1 }")]
    public void A_device_that_differs_from_its_model_gets_one_error_and_still_implements_it(string points) =>
        Marked.Check(("Meter.model.yaml", Model), ("T.device.yaml", "implements: Meter\npoints:\n" + points)).AssertCompilesCleanly();

    [Fact]
    public void All_unmapped_points_are_named_in_one_error() =>
        Marked.Check(("Meter.model.yaml", Model), ("T.device.yaml", "implements: «18 'Power' and 'Limit'|Meter»\npoints:\n" + State)).AssertCompilesCleanly();

    [Fact]
    public void A_mistake_in_a_model_is_reported_once_however_many_devices_inherit_it() => Marked.Check(
        ("M.model.yaml", "points:\n  A: { rule: «9|Nope» }\n  B: { holding: «16 no addresses|1», type: int16 }"), ("T.device.yaml", "implements: M"), ("U.device.yaml", "implements: M"));

    [Fact]
    public void Application_code_works_with_any_vendors_device_through_the_interface()
    {
        var project = new Project(
            ("Meter.model.yaml", Model),
            ("Named.model.yaml", "points:\n  Power: { type: float64, property: Watts }"),
            ("A.device.yaml", "implements: [Meter, Named]\npoints:\n  Power: { holding: 0, type: float32 }\n" + State + Limit),
            ("B.device.yaml", "implements: Meter\nattributes:\n  Rating: { default: 100 }\npoints:\n  Kw: { holding: 1, type: int16 }\n  Power: { map: Kw, scale: 0.001 }\n" + State + Limit))
        {
            UserCode = """
                static class Program
                {
                    public static object Main() => Show(new Tests.A()) + Show(new Tests.B()) + ((Tests.INamed)new Tests.A()).Watts;

                    static string Show(Tests.IMeter meter)
                    {
                        meter.AsDevice().LoadRegisters(PointMap.RegisterTable.Holding, 0, new byte[] { 0x42, 0x48, 0x27, 0x10, 0, 1, 0, 5 });
                        meter.Rating *= 2;
                        meter.Evaluate(System.DateTimeOffset.UnixEpoch);
                        meter.AsDevice().CloseWindows(System.DateTimeOffset.UnixEpoch);
                        return System.FormattableString.Invariant($"{meter.Power} {meter.State == Tests.IMeter.StateEnum.On} {meter.Load:F1} {meter.Peak:F1} {meter.LimitControl.Point}; ");
                    }
                }
                """,
        };

        Assert.Equal("50.038147 True 12.5 12.5 Limit; 10 True 5.0 5.0 Limit; ", project.RunUserCode());
    }
}
