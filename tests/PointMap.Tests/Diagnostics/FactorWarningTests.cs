namespace PointMap.Tests.Diagnostics;

public sealed class FactorWarningTests
{
    [Fact]
    public void Each_factor_that_is_read_apart_is_reported_once() => Marked.Check(("T.device.yaml", """
        points:
          Sf:  { holding: 0, type: int16 }
          Sf2: { holding: 1, type: int16 }
          A: { holding: 10, type: int16, scaleFactor: Sf, nowarn: PMAP112 }
          B: { holding: 11, type: int16, scaleFactor: «112 2 more points|Sf» }
          C: { holding: 12, type: int16, scaleFactor: «112 'Sf2' do not fit|Sf2» }
          D: { holding: 13, type: int16, scaleFactor: Sf }
          E: { holding: 20, type: int16, scaleFactor: Sf }
        """));

    [Fact]
    public void Silencing_the_factor_silences_all_its_values() => Marked.Check(("T.device.yaml", """
        points:
          Sf: { holding: 0, type: int16, nowarn: PMAP112 }
          A:  { holding: 10, type: int16, scaleFactor: Sf }
          B:  { holding: 20, type: int16, scaleFactor: Sf }
        """));
}
