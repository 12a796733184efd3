namespace PointMap.Tests.Diagnostics;

public sealed class ChildMetricMistakeTests
{
    [Theory]
    [InlineData("spel: \"Metric[«9 Did you mean 'Ratio'|'Api@@INV.Ratoi'»]\"")]
    [InlineData("spel: \"Point[«9 Write Attribute|'INV.Size'»]\"")]
    [InlineData("spel: \"SUM#(«16 one group|Metric['INV.Ratio']» + Metric['BAT.Ratio']#)\"")]
    [InlineData("window: 1h, spel: \"Metric[«20 live window|'INV.Energy'»]\"")]
    [InlineData("window: 1h, spel: \"SUM#(Metric[«20 live window|'INV.Ratio'»]#)\"")]
    public void A_childs_member_that_cannot_be_had_is_explained(string keys) => Marked.Check(
        ("Inv.device.yaml", "attributes:\n  Size: { default: 1 }\npoints:\n  Ratio: { type: float64 }\n  Energy: { type: float64, kind: accumulating }"),
        ("T.device.yaml", $"children: {{ INV: Inv, BAT: Inv }}\nmetrics:\n  X: {{ {keys} }}"));
}
